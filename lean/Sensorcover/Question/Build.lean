import Sensorcover.Data.Check
import Sensorcover.Question.Basic

/-! Puts the sensors of some cells in order. In whole slots, each becomes several copies. -/

namespace Sensorcover

/-- A sensor of the instance acts as `copies s` sensors of the duration `length s`. -/
structure Units where
  H : Nat
  copies : Nat → Nat
  length : Nat → Nat

namespace Units

def Covers (U : Units) (cells : List (List Nat)) (start : Nat → Nat → Nat) : Prop :=
  ∀ cell ∈ cells, ∀ t < U.H, ∃ s ∈ cell, ∃ j < U.copies s, start s j ≤ t ∧ t < start s j + min (U.length s) U.H

def unbroken (H : Nat) (steps : Nat → Nat) : Units := ⟨H, fun _ => 1, steps⟩

def slots (H : Nat) (steps : Nat → Nat) : Units := ⟨H, fun s => min (steps s) H, fun _ => 1⟩

theorem unbroken_covers {H} {steps start : Nat → Nat} {cells : List (List Nat)}
    (h : ∀ cell ∈ cells, ∀ t < H, ∃ s ∈ cell, start s ≤ t ∧ t < start s + steps s) :
    (unbroken H steps).Covers cells fun s _ => start s := fun cell mem t early => by
  obtain ⟨s, mem, _⟩ := h cell mem t early
  exact ⟨s, mem, 0, by simp only [unbroken] at *; omega⟩

/-- Each copy takes one of the slots in which its sensor is on. -/
theorem slots_covers {H} {steps : Nat → Nat} {on : Nat → Nat → Bool} {cells : List (List Nat)}
    (within : ∀ s, (List.range H).countP (on · s) ≤ steps s) (h : ∀ cell ∈ cells, ∀ t < H, ∃ s ∈ cell, on t s) :
    (slots H steps).Covers cells fun s j => ((List.range H).filter (on · s))[j]?.getD 0 := fun cell mem t (early : t < H) => by
  obtain ⟨s, mem, isOn⟩ := h cell mem t early
  obtain ⟨j, lt, eq⟩ := List.getElem_of_mem (List.mem_filter (p := (on · s)).2 ⟨List.mem_range.2 early, isOn⟩)
  have := within s
  have := @List.countP_le_length _ (on · s) (List.range H)
  simp only [List.countP_eq_length_filter, List.length_range, slots] at *
  exact ⟨s, mem, j, by omega, by simp only [List.getElem?_eq_getElem lt, eq, Option.getD_some]; omega⟩

end Units

/-- Which sensor of the instance each of the question comes from, and where the copies of each begin. -/
structure Numbering where
  origin : Array Nat := #[]
  first : Table Nat := .empty
  placed : Flags := .empty

/-- The order matters only to completeness. `Question.of` tests the rest. -/
def Numbering.of (U : Units) (cells : List (List Nat)) : Numbering :=
  cells.foldl (init := {}) fun numbering cell =>
    let new := (cell.filter (!numbering.placed.has ·)).mergeSort fun a b =>
      min (U.length b) U.H ≤ min (U.length a) U.H
    new.foldl (init := numbering) fun ⟨origin, first, placed⟩ s =>
      let size := origin.size
      ⟨origin ++ Array.replicate (U.copies s) s, first.set s size, placed.set s true⟩

def Numbering.Fits (N : Numbering) (U : Units) (cells : List (List Nat)) : Prop :=
  ∀ cell ∈ cells, ∀ s ∈ cell, ∀ j ∈ List.range (U.copies s), N.origin[N.first.get s + j]? = some s
  deriving Decidable

def Numbering.cell (N : Numbering) (U : Units) (cell : List Nat) : List Nat :=
  rising (cell.flatMap fun s => (List.range (U.copies s)).map (N.first.get s + ·)).mergeSort

theorem Numbering.mem_cell {N : Numbering} {U cell i} :
    i ∈ N.cell U cell ↔ ∃ s ∈ cell, ∃ j < U.copies s, N.first.get s + j = i := by
  simp [Numbering.cell]

def Question.of (U : Units) (cells : List (List Nat)) (N : Numbering) (fits : N.Fits U cells) : Question :=
  let array := cells.toArray
  let table : Table (List Nat) := .ofFn array.size fun c => N.cell U array[c]!
  have nodup (c) : (table.get c).Nodup := by
    rw [Table.get_ofFn]; split
    · exact nodup_rising
    · exact List.nodup_nil
  { H := U.H
    size := N.origin.size
    durations := .ofFn N.origin.size fun i => min (U.length N.origin[i]!) U.H
    cellCount := array.size
    cells := table
    cellsOf := .transpose table.get array.size
    duration_le s := by rw [Table.get_ofFn]; split; omega; exact Nat.zero_le _
    nodup_cell := nodup
    lt_size c i mem := by
      rw [Table.get_ofFn] at mem
      split at mem
      · obtain ⟨s, inCell, j, lt, rfl⟩ := Numbering.mem_cell.1 mem
        have := fits array[c]! (by grind) s inCell j (List.mem_range.2 lt)
        grind
      · cases mem
    cellsOf_eq _ := Table.get_transpose fun c _ => nodup c }

theorem Question.of_covers {U cells N fits start} (h : U.Covers cells start) :
    (Question.of U cells N fits).Covers fun i => start N.origin[i]! (i - N.first.get N.origin[i]!) := by
  intro c (lt : c < cells.toArray.size) t early
  have inCells : cells.toArray[c]! ∈ cells := by grind
  obtain ⟨s, mem, j, copy, isOn⟩ := h _ inCells t early
  have origin := fits _ inCells s mem j (List.mem_range.2 copy)
  have ⟨inRange, origin⟩ : N.first.get s + j < N.origin.size ∧ N.origin[N.first.get s + j]! = s := by grind
  refine ⟨N.first.get s + j, ?_, ?_⟩
  · simp only [Question.of, Table.get_ofFn, lt, if_true]
    exact Numbering.mem_cell.2 ⟨s, mem, j, copy, rfl⟩
  · simp only [Question.isOn, Question.d, Question.of, Table.get_ofFn, inRange, if_true, origin, Nat.add_sub_cancel_left]
    exact decide_eq_true isOn

end Sensorcover
