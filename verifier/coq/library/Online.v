(* The loads that an online algorithm builds up, one job at a time. *)
From Coq Require Import QArith List Lqa.
From Coverproof Require Import Spec.
Import ListNotations.

Definition online_load (A : algorithm) (jobs : list Q) (i : nat) : Q := load jobs (online A jobs) i.

Lemma answers_snoc A p i : forall jobs earlier,
  load (jobs ++ [p]) (answers A earlier (jobs ++ [p])) i ==
  load jobs (answers A earlier jobs) i + (if Nat.eqb (A (earlier ++ jobs) p) i then p else 0).
Proof.
  induction jobs as [|q jobs IH]; intros earlier; cbn [app answers load].
  - rewrite app_nil_r. lra.
  - rewrite IH, <- app_assoc. cbn [app]. lra.
Qed.

Lemma online_load_snoc A jobs p i :
  online_load A (jobs ++ [p]) i == online_load A jobs i + (if Nat.eqb (A jobs p) i then p else 0).
Proof. apply answers_snoc. Qed.
