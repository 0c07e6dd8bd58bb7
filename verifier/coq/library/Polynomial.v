(* Polynomials in one variable t >= 0, lowest coefficient first. A bound that depends on m has them as
   coefficients, where t is how far m lies above some fixed number. *)
From Coq Require Import QArith List Lqa.
From Coverproof Require Import Sums.
Import ListNotations.

Definition polynomial : Type := list Q.

Fixpoint plus (a b : polynomial) : polynomial :=
  match a, b with
  | x :: a', y :: b' => Qred (x + y) :: plus a' b'
  | [], _ => b
  | _, [] => a
  end.

Definition scaled (c : Q) (a : polynomial) : polynomial := map (fun x => Qred (c * x)) a.

Fixpoint times (a b : polynomial) : polynomial :=
  match a with
  | [] => []
  | [c] => scaled c b
  | c :: a' => plus (scaled c b) (0 :: times a' b)
  end.

Definition opposite : polynomial -> polynomial := map Qopp.

(* Tests of the coefficients, which are enough for the sign at every t >= 0. *)
Definition is_zero : polynomial -> bool := forallb (Qeq_bool 0).
Definition is_nonnegative : polynomial -> bool := forallb (Qle_bool 0).
Definition is_positive (a : polynomial) : bool :=
  match a with c :: higher => negb (Qle_bool c 0) && is_nonnegative higher | [] => false end.

Section Value.
Variable t : Q.

Fixpoint at_point (a : polynomial) : Q := match a with [] => 0 | c :: higher => c + t * at_point higher end.

Lemma at_plus : forall a b, at_point (plus a b) == at_point a + at_point b.
Proof. induction a as [|x a IH]; intros [|y b]; cbn [plus at_point]; rewrite ?Qred_correct, ?IH; ring. Qed.

Lemma at_scaled c a : at_point (scaled c a) == c * at_point a.
Proof. unfold scaled. induction a as [|x a IH]; cbn [map at_point]; rewrite ?Qred_correct, ?IH; ring. Qed.

Lemma at_times a b : at_point (times a b) == at_point a * at_point b.
Proof.
  induction a as [|c a IH]; [cbn; ring|]. cbn [times]. destruct a.
  - rewrite at_scaled. cbn. ring.
  - rewrite at_plus, at_scaled. cbn [at_point] in *. rewrite IH. ring.
Qed.

Lemma at_opposite a : at_point (opposite a) == - at_point a.
Proof. unfold opposite. induction a as [|x a IH]; cbn [map at_point]; rewrite ?IH; ring. Qed.

Lemma at_zero a : is_zero a = true -> at_point a == 0.
Proof.
  induction a as [|x a IH]; [easy|]. intros [Hx%Qeq_bool_iff Ha%IH]%andb_prop. cbn. rewrite Ha. lra.
Qed.

Hypothesis t_nonnegative : 0 <= t.

Lemma at_nonnegative a : is_nonnegative a = true -> 0 <= at_point a.
Proof. induction a as [|x a IH]; [easy|]. intros [Hx%Qle_bool_iff Ha%IH]%andb_prop. cbn. nra. Qed.

Lemma at_positive a : is_positive a = true -> 0 < at_point a.
Proof.
  destruct a as [|x a]; [easy|]. intros [Hx Ha%at_nonnegative]%andb_prop.
  destruct (Qle_bool_spec x 0); [easy|]. cbn. nra.
Qed.
End Value.
