(* Checks a model's hints against its obligations, for every m, and reads the form in which hints are written. *)
From Coq Require Import QArith List Lia Lqa.
From Coverproof Require Import Spec Bytes Sums Logic Polynomial Linear NormalForm Refutation Table Pieces Obligations
  Method.
Import ListNotations.

(* Each unknown has a path of its own in a linear form. *)
Definition bag_address (b : bag) : list nat :=
  match b with Job => [0; 0] | Held a => [1; a] | Below a => [2; a] | Last a => [3; a] end%nat.

Definition bag_at (kind a : nat) : bag := match kind with 0 => Job | 1 => Held a | 2 => Below a | _ => Last a end%nat.

Definition address (u : unknown) : list nat :=
  match u with
  | MachineCount => [0] | EmptyCount => [1] | ClosedCount => [2] | PreviousSize => [3] | ClosedWeight w => [4; w]
  | PieceCount b k => bag_address b ++ [k]
  | PieceLoad b k => bag_address b ++ [k; 0]
  end%nat.

Definition unknown_at (place : list nat) : unknown :=
  match place with
  | [0] => MachineCount | [1] => EmptyCount | [2] => ClosedCount
  | [_; w] => ClosedWeight w
  | [kind; a; k] => PieceCount (bag_at kind a) k
  | [kind; a; k; _] => PieceLoad (bag_at kind a) k
  | _ => PreviousSize
  end%nat.

Definition path_of : list nat -> positive := fold_right (fun n rest => Nat.iter n xO (xI rest)) xH.

Fixpoint place_of (path : positive) : list nat :=
  match path with
  | xH => []
  | xI rest => O :: place_of rest
  | xO rest => match place_of rest with n :: later => S n :: later | [] => [] end
  end.

Lemma place_of_path place : place_of (path_of place) = place.
Proof.
  induction place as [|n place IH]; [easy|]. change (place_of (Nat.iter n xO (xI (path_of place))) = n :: place).
  unfold Nat.iter. induction n as [|n IHn]; cbn [nat_rect place_of]; [now rewrite IH|now rewrite IHn].
Qed.

Definition unknown_form (u : unknown) : form := variable (path_of (address u)).
Definition leaf (machines : form) (u : unknown) : form :=
  match u with MachineCount => machines | _ => unknown_form u end.
Definition paths (env : unknown -> Q) (path : positive) : Q :=
  match place_of path with [] => 1 | place => env (unknown_at place) end.

Lemma value_unknown t env u : form_value t (paths env) (unknown_form u) == env u.
Proof.
  unfold unknown_form. rewrite value_variable. unfold paths. rewrite place_of_path. now destruct u as [| | | | |[]|[]].
Qed.

(* How a goal is shown for every m from some least value on. *)
Inductive plan :=
  (* m is an unknown like the others, which serves if the goal is linear in it. *)
  | AsUnknown (h : hint unknown)
  (* m is the least value plus t, and coefficients are polynomials in t. *)
  | Onwards (h : hint unknown)
  (* The least value has a hint of its own. *)
  | First (h : hint unknown) (larger : plan).

Fixpoint check_goal (least : Z) (goal : formula unknown) (how : plan) : bool :=
  let proves_with machines h := proves is_whole (leaf machines) h goal in
  match how with
  | AsUnknown h => proves_with (unknown_form MachineCount) h
  | Onwards h => proves_with (scalar [inject_Z least; 1]) h
  | First h larger => proves_with (scalar [inject_Z least]) h && check_goal (least + 1) goal larger
  end.

Fixpoint check_goals (least : Z) (list : goals) (plans : Datatypes.list plan) : bool :=
  match list, plans with
  | [], [] => true
  | goal :: later, how :: others => if check_goal least goal how then check_goals least later others else false
  | _, _ => false
  end.

Lemma check_goal_sound m goal env : env MachineCount == whole m ->
  (forall u, is_whole u = true -> exists n, env u == whole n) ->
  forall how least, (least <= Z.of_nat m)%Z -> check_goal least goal how = true -> holds env goal.
Proof.
  intros Hm Hwhole. assert (Hproves : forall t machines h, 0 <= t -> form_value t (paths env) machines == whole m ->
    proves is_whole (leaf machines) h goal = true -> holds env goal).
  { intros t machines h Ht Hmachines. apply (proves_sound _ _ t (paths env)).
    - split; try easy. intros []; try apply value_unknown. now rewrite Hm.
    - intros u [n Hn]%Hwhole. now exists (Z.of_nat n). }
  induction how as [h|h|h larger IH]; intros least Hleast; cbn [check_goal].
  - apply (Hproves 0); [easy|]. now rewrite value_unknown.
  - rewrite Zle_Qle in Hleast. apply (Hproves (whole m - inject_Z least)); [unfold whole; lra|].
    rewrite value_scalar by easy. cbn [at_point]. ring.
  - intros [Hfirst Hlarger]%andb_prop.
    destruct (Z.eq_dec least (Z.of_nat m)) as [->|]; [|apply (IH (least + 1)%Z); easy || lia].
    revert Hfirst. apply (Hproves 0); [easy|]. rewrite value_scalar by easy. cbn [at_point]. unfold whole. ring.
Qed.

Lemma check_goals_sound least m : (least <= Z.of_nat m)%Z ->
  forall list plans, check_goals least list plans = true -> Valid m list.
Proof.
  intros Hleast. induction list as [|goal later IH]; intros [|how others]; try easy; [constructor|].
  cbn [check_goals]. destruct (check_goal least goal how) eqn:Hgoal; [|easy]. intros Hlater env Hm Hwhole.
  constructor; [eapply check_goal_sound; eassumption|now apply (IH others)].
Qed.

Theorem hints_cover M least plans : check_goals least (obligations M) plans = true ->
  forall m : nat, inject_Z least <= whole m -> holds (job_reading m 0 0) (domain M) ->
  forall jobs, Promise m (fixed m (optimum M)) jobs ->
  (forall p, In p jobs -> holds (job_reading m 0 p) (each M)) -> InOrder M m jobs ->
  Covers m (fixed m (level (table_of M))) jobs (online (run (table_of M) m) jobs).
Proof.
  intros H m Hleast. apply table_covers. refine (check_goals_sound _ _ _ _ _ H). now rewrite Zle_Qle.
Qed.

(* The written form. See verifier/coq/hints/encoding.cpp. *)

Definition read_nat : reader nat := n <- Bytes.number ;; yield (N.to_nat n).
Definition read_whole : reader Q := n <- Bytes.number ;; yield (inject_Z (Z.of_N n)).

Definition read_product : reader (term unknown) :=
  c <- signed ;; places <- many (many read_nat) ;;
  yield (fold_right (fun place => Mul (Var (unknown_at place))) (Number (inject_Z c)) places).

Definition read_step (width : N) : reader (N * polynomial) :=
  gap <- Bytes.number ;; factor <- several width read_whole ;; yield (gap, factor).

(* Damaged data can end inside a hint. The tree must not grow on from there. *)
Fixpoint read_hint (depth : nat) (input : list N) : hint unknown * list N :=
  match depth, input with
  | S deeper, kind :: rest =>
      match kind with
      | 0 => place <- Bytes.number ;; a <- read_hint deeper ;; b <- read_hint deeper ;; yield (Split place a b)
      | 1 => products <- many read_product ;; a <- read_hint deeper ;; b <- read_hint deeper ;;
             yield (Branch (add_up id products) a b)
      | _ => steps <- many (read_step (kind - 1)) ;; yield (Combine steps)
      end%N rest
  | _, _ => (Combine [], input)
  end.

Definition depth_limit : nat := N.to_nat 10000.

(* 0 for [AsUnknown], or else one more than the number of values of m that have a hint of their own. *)
Definition read_plan : reader plan :=
  kind <- Bytes.number ;; firsts <- several (N.pred kind) (read_hint depth_limit) ;; h <- read_hint depth_limit ;;
  yield (if N.eqb kind 0 then AsUnknown h else fold_right First (Onwards h) firsts).

Definition decode_plans : list bytes -> list plan := decode (many read_plan).
