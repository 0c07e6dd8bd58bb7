(* The statement for a model with [assume]. A reader has to trust this file and Spec.v. *)
From Coq Require Import QArith List.
From Coverproof Require Import Spec.

(* Every job meets [each], and every job but the first meets [successive] with the job before it. *)
Definition Assumed (each : Q -> Prop) (successive : Q -> Q -> Prop) (jobs : list Q) : Prop :=
  (forall p, In p jobs -> each p) /\
  (forall earlier previous p later, jobs = earlier ++ previous :: p :: later -> successive previous p).

(* [Achieves], for such jobs only. *)
Definition AchievesAssuming (each : Q -> Prop) (successive : Q -> Q -> Prop) (m : nat) (optimum level : Q) : Prop :=
  exists A : algorithm, forall jobs,
    Assumed each successive jobs -> Promise m optimum jobs -> Covers m level jobs (online A jobs).
