(* From a formula to conjunctions and disjunctions of linear inequalities that it implies.
   What is not linear is dropped. verifier/coq/language/normal_form.cpp takes the same steps. *)
From Coq Require Import QArith Qminmax List Lqa.
From Coverproof Require Import Sums Logic Polynomial Linear.
Import ListNotations.

(* [Atom strict f] says f > 0 or f >= 0. *)
Inductive fact := Top | Bottom | Atom (strict : bool) (f : form) | Both (a b : fact) | Either (a b : fact).

Definition both (a b : fact) : fact :=
  match a, b with Top, _ => b | _, Top => a | Bottom, _ | _, Bottom => Bottom | _, _ => Both a b end.

Definition either (a b : fact) : fact :=
  match a, b with Bottom, _ => b | _, Bottom => a | Top, _ | _, Top => Top | _, _ => Either a b end.

Definition has_sign (strict : bool) : polynomial -> bool := if strict then is_positive else is_nonnegative.

Definition is_absurd (strict : bool) (f : form) : bool :=
  match as_scalar f with Some c => has_sign (negb strict) (opposite c) | None => false end.

Definition is_evident (strict : bool) (f : form) : bool :=
  match as_scalar f with Some c => has_sign strict c | None => false end.

Definition ordered (strict : bool) (x y : fraction) : fact :=
  let f := fst (fraction_minus y x) in
  if is_absurd strict f then Bottom else if is_evident strict f then Top else Atom strict f.

Definition by_order (x y : fraction) (at_most greater : fact) : fact :=
  either (both (ordered false x y) at_most) (both (ordered true y x) greater).

Definition if_linear (x : option fraction) (next : fraction -> fact) : fact :=
  match x with Some x => next x | None => Top end.

Section Normalise.
Context {V : Type} (leaf : V -> form).

(* Gives [next] each linear piece of the term. *)
Fixpoint cases (e : term V) (next : fraction -> fact) : fact :=
  let operands a b use := cases a (fun x => cases b (use x)) in
  match e with
  | Number q => next (scalar [q], [1])
  | Var v => next (leaf v, [1])
  | Add a b => operands a b (fun x y => next (fraction_plus x y))
  | Sub a b => operands a b (fun x y => next (fraction_minus x y))
  | Mul a b => operands a b (fun x y => if_linear (fraction_times x y) next)
  | Div a b => operands a b (fun x y => if_linear (fraction_inverse y) (fun z => if_linear (fraction_times x z) next))
  | Min a b => operands a b (fun x y => by_order x y (next x) (next y))
  | Max a b => operands a b (fun x y => by_order x y (next y) (next x))
  | Reaches a b => operands a b (fun x y => by_order y x (next (scalar [1], [1])) (next (scalar [0], [1])))
  end.

Definition compared (strict : bool) (a b : term V) : fact := cases a (fun x => cases b (ordered strict x)).

(* The formula if [asserted], and otherwise its negation. *)
Fixpoint normal_form (asserted : bool) (f : formula V) : fact :=
  match f with
  | Always => if asserted then Top else Bottom
  | Never => if asserted then Bottom else Top
  | Less a b => if asserted then compared true a b else compared false b a
  | AtMost a b => if asserted then compared false a b else compared true b a
  | Equal a b =>
      if asserted then both (compared false a b) (compared false b a)
      else either (compared true a b) (compared true b a)
  | Not f => normal_form (negb asserted) f
  | And f g => (if asserted then both else either) (normal_form asserted f) (normal_form asserted g)
  | Or f g => (if asserted then either else both) (normal_form asserted f) (normal_form asserted g)
  end.

Variables (t : Q) (paths : positive -> Q) (env : V -> Q).

Record Reads : Prop := {
  offset_nonnegative : 0 <= t;
  root_is_one : paths xH == 1;
  leaf_value : forall v, form_value t paths (leaf v) == env v }.

Definition Before (strict : bool) (a b : Q) : Prop := if strict then a < b else a <= b.

Fixpoint Is (a : fact) : Prop :=
  match a with
  | Top => True
  | Bottom => False
  | Atom strict f => Before strict 0 (form_value t paths f)
  | Both a b => Is a /\ Is b
  | Either a b => Is a \/ Is b
  end.

Lemma is_both a b : Is a -> Is b -> Is (both a b).
Proof. destruct a, b; cbn; tauto. Qed.

Lemma is_either a b : Is a \/ Is b -> Is (either a b).
Proof. destruct a, b; cbn; tauto. Qed.

Hypothesis reads : Reads.
Let t_nonnegative := offset_nonnegative reads.
Let one := root_is_one reads.

Lemma absurd_is_false strict f : is_absurd strict f = true -> ~ Is (Atom strict f).
Proof.
  unfold is_absurd. destruct (as_scalar f) as [c|] eqn:Hc; [|easy].
  apply (value_as_scalar t paths one) in Hc. pose proof (at_opposite t c).
  destruct strict; cbn; [intros ?%(at_nonnegative t)|intros ?%(at_positive t)]; easy || lra.
Qed.

Lemma is_ordered strict x y q r : Denotes t paths x q -> Denotes t paths y r -> Before strict q r ->
  Is (ordered strict x y).
Proof.
  intros Hx Hy Horder. destruct (denotes_minus _ _ _ _ _ _ Hy Hx) as [Hpositive Hvalue]. unfold ordered.
  assert (H : Is (Atom strict (fst (fraction_minus y x)))) by (destruct strict; cbn [Is Before] in *; nra).
  destruct (is_absurd _ _) eqn:Habsurd; [now apply absurd_is_false in Habsurd|]. now destruct (is_evident _ _).
Qed.

Lemma is_by_order x y q r a b : Denotes t paths x q -> Denotes t paths y r ->
  (q <= r -> Is a) -> (r < q -> Is b) -> Is (by_order x y a b).
Proof.
  intros Hx Hy Ha Hb. apply is_either.
  destruct (Qlt_le_dec r q); [right|left]; apply is_both; auto; eapply is_ordered; eassumption.
Qed.

Lemma is_if_linear x next : (forall z, x = Some z -> Is (next z)) -> Is (if_linear x next).
Proof. destruct x; cbn; auto. Qed.

Lemma is_cases e : forall next, (forall x, Denotes t paths x (value env e) -> Is (next x)) -> Is (cases e next).
Proof.
  induction e; intros next Hnext; cbn [cases value] in *; try (apply IHe1; intros x Hx; apply IHe2; intros y Hy).
  - now apply Hnext, denotes_number.
  - eapply Hnext, denotes_equal, denotes_form. apply reads.
  - now apply Hnext, denotes_plus.
  - now apply Hnext, denotes_minus.
  - apply is_if_linear. intros z Hz. exact (Hnext _ (denotes_times _ _ one _ _ _ _ _ Hx Hy Hz)).
  - apply is_if_linear. intros inverse Hinverse%(denotes_inverse _ _ t_nonnegative one _ _ _ Hy).
    apply is_if_linear. intros z Hz. exact (Hnext _ (denotes_times _ _ one _ _ _ _ _ Hx Hinverse Hz)).
  - apply (is_by_order _ _ _ _ _ _ Hx Hy); intros H; eapply Hnext, denotes_equal; try eassumption; symmetry;
      [apply Q.min_l|apply Q.min_r]; lra.
  - apply (is_by_order _ _ _ _ _ _ Hx Hy); intros H; eapply Hnext, denotes_equal; try eassumption; symmetry;
      [apply Q.max_r|apply Q.max_l]; lra.
  - unfold reaches in Hnext. apply (is_by_order _ _ _ _ _ _ Hy Hx); intros H;
      destruct (Qle_bool_spec (value env e2) (value env e1)); lra || now apply Hnext, denotes_number.
Qed.

Lemma is_compared strict a b : Before strict (value env a) (value env b) -> Is (compared strict a b).
Proof. intros H. apply is_cases. intros x Hx. apply is_cases. intros y Hy. eapply is_ordered; eassumption. Qed.

Theorem is_normal_form f : forall asserted : bool,
  (if asserted then holds env f else ~ holds env f) -> Is (normal_form asserted f).
Proof.
  induction f as [| |a b|a b|a b|f IH|f IHf g IHg|f IHf g IHg]; intros [|]; cbn [normal_form holds negb];
    intros H; try (apply is_compared; cbn; lra); try (cbn; tauto).
  - apply is_both; apply is_compared; cbn; lra.
  - apply is_either. destruct (Qlt_le_dec (value env a) (value env b)); [left|right]; apply is_compared; cbn; lra.
  - now apply IH.
  - apply IH. destruct (decide_spec env f); tauto.
  - apply is_both; [apply IHf|apply IHg]; tauto.
  - apply is_either. destruct (decide_spec env f); [right; apply IHg|left; apply IHf]; tauto.
  - apply is_either. destruct H; [left; apply IHf|right; apply IHg]; tauto.
  - apply is_both; [apply IHf|apply IHg]; tauto.
Qed.
End Normalise.
