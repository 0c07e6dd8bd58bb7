(* Linear forms with polynomials as coefficients, and their quotients by positive polynomials. *)
From Coq Require Import QArith List Lqa.
From Coverproof Require Import Polynomial.
Import ListNotations.

(* A variable is a path in this tree. The root stands for the number 1. *)
Inductive form := Zero | Node (left : form) (coefficient : polynomial) (right : form).

Fixpoint form_plus (f g : form) : form :=
  match f, g with
  | Node l c r, Node l' c' r' => Node (form_plus l l') (plus c c') (form_plus r r')
  | Zero, _ => g
  | _, Zero => f
  end.

Fixpoint form_times (a : polynomial) (f : form) : form :=
  match f with
  | Zero => Zero
  | Node l c r => Node (form_times a l) (match c with [] => [] | _ => times a c end) (form_times a r)
  end.

Definition scalar (c : polynomial) : form := Node Zero c Zero.

Fixpoint variable (path : positive) : form :=
  match path with xH => scalar [1] | xO p => Node (variable p) [] Zero | xI p => Node Zero [] (variable p) end.

Fixpoint vanishes (f : form) : bool :=
  match f with Zero => true | Node l c r => is_zero c && vanishes l && vanishes r end.

Definition as_scalar (f : form) : option polynomial :=
  match f with Zero => Some [] | Node l c r => if vanishes l && vanishes r then Some c else None end.

Definition fraction : Type := form * polynomial.

Definition fraction_plus '((f, d) : fraction) '((g, e) : fraction) : fraction :=
  if is_zero (plus d (opposite e)) then (form_plus f g, d)
  else (form_plus (form_times e f) (form_times d g), times d e).

Definition fraction_minus (x : fraction) '((g, e) : fraction) : fraction := fraction_plus x (form_times [-1] g, e).

Definition fraction_times '((f, d) : fraction) '((g, e) : fraction) : option fraction :=
  match as_scalar f, as_scalar g with
  | Some c, _ => Some (form_times c g, times d e)
  | _, Some c => Some (form_times c f, times d e)
  | _, _ => None
  end.

Definition fraction_inverse '((f, d) : fraction) : option fraction :=
  match as_scalar f with
  | Some c =>
      if is_zero (tl c) then Some (scalar (scaled (/ hd 0 c) d), [1])
      else if is_positive c then Some (scalar d, c)
      else if is_positive (opposite c) then Some (scalar (opposite d), opposite c)
      else None
  | None => None
  end.

Section Value.
Variable t : Q.

Fixpoint form_value (env : positive -> Q) (f : form) : Q :=
  match f with
  | Zero => 0
  | Node l c r => form_value (fun p => env (xO p)) l + at_point t c * env xH + form_value (fun p => env (xI p)) r
  end.

Lemma value_form_plus : forall f g env, form_value env (form_plus f g) == form_value env f + form_value env g.
Proof.
  induction f as [|l IHl c r IHr]; intros [|l' c' r'] env; cbn [form_plus form_value];
    rewrite ?IHl, ?IHr, ?at_plus; ring.
Qed.

Lemma value_form_times a : forall f env, form_value env (form_times a f) == at_point t a * form_value env f.
Proof.
  induction f as [|l IHl c r IHr]; intros env; cbn [form_times form_value]; [ring|].
  rewrite IHl, IHr. destruct c; [cbn|rewrite at_times]; ring.
Qed.

Lemma value_variable : forall path env, form_value env (variable path) == env path.
Proof. induction path as [p IH|p IH|]; intros env; cbn; rewrite ?IH; ring. Qed.

Lemma value_vanishes : forall f env, vanishes f = true -> form_value env f == 0.
Proof.
  induction f as [|l IHl c r IHr]; intros env; [easy|]. intros [[Hc Hl]%andb_prop Hr]%andb_prop.
  cbn. rewrite IHl, IHr, at_zero by easy. ring.
Qed.

Variable env : positive -> Q.
Hypotheses (t_nonnegative : 0 <= t) (root_is_one : env xH == 1).

Lemma value_scalar c : form_value env (scalar c) == at_point t c.
Proof. cbn. rewrite root_is_one. ring. Qed.

Lemma value_as_scalar f c : as_scalar f = Some c -> form_value env f == at_point t c.
Proof.
  destruct f as [|l d r]; cbn; [now intros [= <-]|].
  destruct (vanishes l) eqn:Hl, (vanishes r) eqn:Hr; try easy. intros [= <-].
  rewrite !value_vanishes, root_is_one by easy. ring.
Qed.

Definition Denotes (x : fraction) (q : Q) : Prop :=
  0 < at_point t (snd x) /\ form_value env (fst x) == q * at_point t (snd x).

Lemma denotes_equal x q r : q == r -> Denotes x q -> Denotes x r.
Proof. unfold Denotes. now intros ->. Qed.

Lemma denotes_form f : Denotes (f, [1]) (form_value env f).
Proof. split; cbn; lra. Qed.

Lemma denotes_number q : Denotes (scalar [q], [1]) q.
Proof. eapply denotes_equal, denotes_form. rewrite value_scalar. cbn. ring. Qed.

Lemma denotes_plus x y q r : Denotes x q -> Denotes y r -> Denotes (fraction_plus x y) (q + r).
Proof.
  destruct x as [f d], y as [g e]. unfold Denotes, fraction_plus. cbn [fst snd]. intros [Hd Hf] [He Hg].
  destruct (is_zero _) eqn:Hsame; cbn [fst snd]; rewrite value_form_plus.
  - apply (at_zero t) in Hsame. rewrite at_plus, at_opposite in Hsame. split; nra.
  - rewrite !value_form_times, at_times, Hf, Hg. split; nra.
Qed.

Lemma denotes_minus x y q r : Denotes x q -> Denotes y r -> Denotes (fraction_minus x y) (q - r).
Proof.
  destruct y as [g e]. intros Hx [He Hg]. apply denotes_plus; [easy|]. split; [easy|].
  cbn [fst snd] in *. rewrite value_form_times, Hg. cbn. ring.
Qed.

Lemma denotes_times x y z q r : Denotes x q -> Denotes y r -> fraction_times x y = Some z -> Denotes z (q * r).
Proof.
  destruct x as [f d], y as [g e]. unfold Denotes, fraction_times. cbn [fst snd]. intros [Hd Hf] [He Hg].
  destruct (as_scalar f) eqn:Hc; [|clear Hc; destruct (as_scalar g) eqn:Hc; [|easy]]; intros [= <-]; cbn [fst snd];
    rewrite value_form_times, at_times, <- (value_as_scalar _ _ Hc), Hf, Hg; split; nra.
Qed.

Lemma denotes_inverse x z q : Denotes x q -> fraction_inverse x = Some z -> Denotes z (/ q).
Proof.
  destruct x as [f d]. unfold fraction_inverse. intros [Hd Hf]. cbn [fst snd] in *.
  destruct (as_scalar f) as [c|] eqn:Hc; [|easy]. rewrite (value_as_scalar _ _ Hc) in Hf.
  destruct (is_zero (tl c)) eqn:Hconstant; [|destruct (is_positive c) eqn:Hsign;
    [|clear Hsign; destruct (is_positive (opposite c)) eqn:Hsign; [|easy]]]; intros [= <-].
  - eapply denotes_equal, denotes_form. apply (at_zero t) in Hconstant.
    assert (Hhead : hd 0 c == q * at_point t d) by (destruct c; cbn in *; nra).
    rewrite value_scalar, at_scaled, Hhead, Qinv_mult_distr, <- Qmult_assoc, (Qmult_comm (/ at_point t d)).
    rewrite Qmult_inv_r; lra.
  - apply (at_positive t t_nonnegative) in Hsign. split; [easy|]. cbn [fst snd].
    rewrite value_scalar, Hf. field. nra.
  - apply (at_positive t t_nonnegative) in Hsign. split; [easy|]. cbn [fst snd].
    rewrite value_scalar, !at_opposite in *. rewrite Hf. field. nra.
Qed.
End Value.
