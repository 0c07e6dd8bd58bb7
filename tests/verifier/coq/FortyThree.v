(* The paper's lower bound, from the export of the certificate m08_88_49. *)
From Coq Require Import QArith.
From Coverproof Require Import Spec Ratios Main.

Theorem forty_three : forall m : nat, (8 <= m)%nat -> Defeats m 43 24.
Proof. intros m Hm. now apply (defeats_smaller_ratio m 88 49), main. Qed.
Print Assumptions forty_three.
