(* Expressions and conditions over any kind of variable: a table's own, and the unknowns of its obligations. *)
From Coq Require Import QArith Qminmax List Lqa.
From Coverproof Require Import Sums.
Import ListNotations.

(* [Reaches a b] is 1 if a >= b, and otherwise 0. *)
Inductive term {V : Type} :=
  | Number (q : Q) | Var (v : V)
  | Add (a b : term) | Sub (a b : term) | Mul (a b : term) | Div (a b : term)
  | Min (a b : term) | Max (a b : term) | Reaches (a b : term).
Arguments term : clear implicits.

Inductive formula {V : Type} :=
  | Always | Never | Less (a b : term V) | AtMost (a b : term V) | Equal (a b : term V)
  | Not (f : formula) | And (f g : formula) | Or (f g : formula).
Arguments formula : clear implicits.

Definition reaches (a b : Q) : Q := if Qle_bool b a then 1 else 0.

#[global] Instance reaches_proper : Proper (Qeq ==> Qeq ==> Qeq) reaches.
Proof.
  intros a b Hab c d Hcd. unfold reaches. destruct (Qle_bool_spec c a), (Qle_bool_spec d b); lra.
Qed.

Section Meaning.
Context {V : Type} (env : V -> Q).

Fixpoint value (t : term V) : Q :=
  match t with
  | Number q => q
  | Var v => env v
  | Add a b => value a + value b
  | Sub a b => value a - value b
  | Mul a b => value a * value b
  | Div a b => value a / value b
  | Min a b => Qmin (value a) (value b)
  | Max a b => Qmax (value a) (value b)
  | Reaches a b => reaches (value a) (value b)
  end.

Fixpoint holds (f : formula V) : Prop :=
  match f with
  | Always => True
  | Never => False
  | Less a b => value a < value b
  | AtMost a b => value a <= value b
  | Equal a b => value a == value b
  | Not f => ~ holds f
  | And f g => holds f /\ holds g
  | Or f g => holds f \/ holds g
  end.

Fixpoint decide (f : formula V) : bool :=
  match f with
  | Always => true
  | Never => false
  | Less a b => negb (Qle_bool (value b) (value a))
  | AtMost a b => Qle_bool (value a) (value b)
  | Equal a b => Qle_bool (value a) (value b) && Qle_bool (value b) (value a)
  | Not f => negb (decide f)
  | And f g => decide f && decide g
  | Or f g => decide f || decide g
  end.

Lemma decide_spec f : BoolSpec (holds f) (~ holds f) (decide f).
Proof.
  induction f as [| |a b|a b|a b|f IHf|f IHf g IHg|f IHf g IHg]; cbn; try destruct IHf; try destruct IHg;
    try destruct (Qle_bool_spec (value a) (value b)), (Qle_bool_spec (value b) (value a));
    constructor; tauto || lra.
Qed.

Definition add_up {A} (g : A -> term V) (items : list A) : term V :=
  fold_right (fun x => Add (g x)) (Number 0) items.
Definition all {A} (g : A -> formula V) (items : list A) : formula V := fold_right (fun x => And (g x)) Always items.
Definition any {A} (g : A -> formula V) (items : list A) : formula V := fold_right (fun x => Or (g x)) Never items.
Definition truth (b : bool) : formula V := if b then Always else Never.

Lemma value_add_up {A} (g : A -> term V) h items :
  (forall x, In x items -> value (g x) == h x) -> value (add_up g items) == total h items.
Proof. induction items; cbn; intros H; [easy|]. apply Qplus_comp; auto. Qed.

Lemma holds_all {A} (g : A -> formula V) items : holds (all g items) <-> forall x, In x items -> holds (g x).
Proof. rewrite <- Forall_forall. induction items; cbn; [easy|]. rewrite Forall_cons_iff. tauto. Qed.

Lemma holds_any {A} (g : A -> formula V) items : holds (any g items) <-> exists x, In x items /\ holds (g x).
Proof. rewrite <- Exists_exists. induction items; cbn; [easy|]. rewrite Exists_cons. tauto. Qed.

Lemma holds_truth b : holds (truth b) <-> b = true.
Proof. now destruct b. Qed.

(* Obligations are lists of goals, each of which gets its own hint. *)
Definition Hold (goals : list (formula V)) : Prop := Forall holds goals.
Definition given (premise : formula V) (goals : list (formula V)) := map (Or (Not premise)) goals.

Lemma hold_given premise goals : Hold (given premise goals) -> holds premise -> Hold goals.
Proof. unfold Hold, given. rewrite Forall_map. intros H Hpremise. revert H. apply Forall_impl. cbn. tauto. Qed.

Lemma hold_each {A} (g : A -> list (formula V)) items x : Hold (flat_map g items) -> In x items -> Hold (g x).
Proof. unfold Hold. rewrite Forall_flat_map, Forall_forall. auto. Qed.
End Meaning.

Section Substitution.
Context {V W : Type} (image : V -> term W).

Fixpoint rename_term (t : term V) : term W :=
  match t with
  | Number q => Number q
  | Var v => image v
  | Add a b => Add (rename_term a) (rename_term b)
  | Sub a b => Sub (rename_term a) (rename_term b)
  | Mul a b => Mul (rename_term a) (rename_term b)
  | Div a b => Div (rename_term a) (rename_term b)
  | Min a b => Min (rename_term a) (rename_term b)
  | Max a b => Max (rename_term a) (rename_term b)
  | Reaches a b => Reaches (rename_term a) (rename_term b)
  end.

Fixpoint rename (f : formula V) : formula W :=
  match f with
  | Always => Always
  | Never => Never
  | Less a b => Less (rename_term a) (rename_term b)
  | AtMost a b => AtMost (rename_term a) (rename_term b)
  | Equal a b => Equal (rename_term a) (rename_term b)
  | Not f => Not (rename f)
  | And f g => And (rename f) (rename g)
  | Or f g => Or (rename f) (rename g)
  end.

Variables (outer : W -> Q) (inner : V -> Q).
Hypothesis agree : forall v, value outer (image v) == inner v.

Lemma value_rename t : value outer (rename_term t) == value inner t.
Proof. induction t; cbn; auto; now rewrite ?IHt1, ?IHt2. Qed.

Lemma holds_rename f : holds outer (rename f) <-> holds inner f.
Proof. induction f; cbn; rewrite ?value_rename; tauto. Qed.
End Substitution.
