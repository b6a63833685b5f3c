import Sensorcover.Data.Lists
import Sensorcover.Data.Sums
import Sensorcover.Data.Table

/-! Can these cells stay covered for `H` steps? See `encodings/README.md`. -/

namespace Sensorcover

/-- Sensors and cells are numbered from 0, in the question's own order. -/
structure Question where
  H : Nat
  size : Nat
  durations : Table Nat
  cellCount : Nat
  cells : Table (List Nat)
  cellsOf : Table (List Nat)
  duration_le : ∀ s, durations.get s ≤ H
  nodup_cell : ∀ c, (cells.get c).Nodup
  lt_size : ∀ c, ∀ s ∈ cells.get c, c < cellCount ∧ s < size
  cellsOf_eq : ∀ s, cellsOf.get s = (List.range cellCount).filter (s ∈ cells.get ·)

namespace Question

@[inline] def d (Q : Question) (s : Nat) : Nat := Q.durations.get s

theorem d_le (Q : Question) (s) : Q.d s ≤ Q.H := Q.duration_le s

theorem mem_cellsOf {Q : Question} {s c} : c ∈ Q.cellsOf.get s ↔ s ∈ Q.cells.get c := by
  have := Q.lt_size c s; rw [Q.cellsOf_eq]; grind

/-- Sensor `s` is on during step `t`. -/
def isOn (Q : Question) (start : Nat → Nat) (t s : Nat) : Bool := start s ≤ t ∧ t < start s + Q.d s

def Covers (Q : Question) (start : Nat → Nat) : Prop :=
  ∀ c < Q.cellCount, ∀ t < Q.H, ∃ s ∈ Q.cells.get c, Q.isOn start t s

/-- Counted step by step, sensors are on for no longer than their durations. -/
theorem total_on_le (Q : Question) (start) (sensors : List Nat) :
    total (List.range Q.H) (fun t => sensors.countP (Q.isOn start t)) ≤ total sensors Q.d := by
  simp only [countP_eq_total]
  rw [total_comm]
  refine total_le fun s _ => ?_
  rw [← countP_eq_total]
  exact Nat.le_trans (Nat.le_of_eq countP_run) (by omega)

def areTwins (Q : Question) (a b : Nat) : Bool := Q.d a = Q.d b && Q.cellsOf.get a = Q.cellsOf.get b

theorem areTwins_spec {Q : Question} {a b} (h : Q.areTwins a b) :
    Q.d a = Q.d b ∧ ∀ c, a ∈ Q.cells.get c ↔ b ∈ Q.cells.get c := by
  simp only [← mem_cellsOf]; grind [areTwins]

/-- For each sensor, its last earlier twin, or else itself. Callers test what they need of the result. -/
def earlierTwins (Q : Question) : Table Nat :=
  Prod.fst <| (List.range Q.size).foldl (init := (.empty Q.size, (∅ : Std.HashMap (Nat × List Nat) Nat)))
    fun (earlier, last) s =>
      let key := (Q.d s, Q.cellsOf.get s)
      (earlier.set s (last.getD key s), last.insert key s)

end Question

def swap (a b s : Nat) : Nat := if s = a then b else if s = b then a else s

end Sensorcover
