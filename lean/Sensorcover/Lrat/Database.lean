import Std.Data.HashMap
import Sensorcover.Data.Table
import Sensorcover.Lrat.Clause

/-! The present clauses, by number. -/

namespace Sensorcover.Lrat
open Std

abbrev Clauses := HashMap Nat Clause

/-- For each literal, the numbers of the clauses that hold it, and perhaps of some that are gone. -/
abbrev Occurrences := Table (List Nat)

def Occurrences.Lists (index : Occurrences) (clauses : Clauses) : Prop :=
  ∀ (id : Nat) clause, clauses[id]? = some clause → ∀ l ∈ clause, id ∈ index.get l

def Occurrences.add (index : Occurrences) (id : Nat) (clause : Clause) : Occurrences :=
  clause.foldl (fun index l => index.modify l (id :: ·)) index

theorem Occurrences.mem_add {index : Occurrences} {id clause i l} :
    i ∈ (index.add id clause).get l ↔ i ∈ index.get l ∨ i = id ∧ l ∈ clause := by
  rw [add, ← Array.foldl_toList, ← Array.mem_toList_iff]
  induction clause.toList generalizing index <;> grind

def Occurrences.of (clauses : Clauses) : Occurrences :=
  clauses.toList.foldr (fun (id, clause) index => index.add id clause) .empty

theorem Occurrences.of_lists {clauses} : (of clauses).Lists clauses := by
  intro id clause present l mem
  rw [← HashMap.mem_toList_iff_getElem?_eq_some] at present
  unfold of
  generalize clauses.toList = list at present
  induction list <;> grind [mem_add]

structure Database where
  clauses : Clauses
  /-- Only RAT steps need this, so the first one makes it. -/
  index : Option Occurrences
  lists : ∀ i, index = some i → i.Lists clauses

namespace Database

def insert : Database → Nat → Clause → Database
  | ⟨clauses, index, lists⟩, id, clause =>
    ⟨clauses.insert id clause, index.map (·.add id clause), by
      simp only [Occurrences.Lists, Option.map_eq_some_iff] at *; grind [Occurrences.mem_add]⟩

def erase : Database → Nat → Database
  | ⟨clauses, index, lists⟩, id => ⟨clauses.erase id, index, by simp only [Occurrences.Lists] at *; grind⟩

def indexed : Database → Database
  | ⟨clauses, none, _⟩ => ⟨clauses, some (.of clauses), by rintro _ ⟨⟩; exact Occurrences.of_lists⟩
  | db => db

@[simp] theorem clauses_indexed {db : Database} : db.indexed.clauses = db.clauses := by
  unfold indexed; split <;> rfl

/-- Numbers among which are those of all clauses that hold the literal. -/
def holders (db : Database) (l : Nat) : List Nat := (db.index.getD (.of db.clauses)).get l

theorem mem_holders {db : Database} {id : Nat} {clause l} (present : db.clauses[id]? = some clause)
    (mem : l ∈ clause) : id ∈ db.holders l := by
  unfold holders
  cases h : db.index with
  | none => exact Occurrences.of_lists id clause present l mem
  | some i => exact db.lists i h id clause present l mem

end Database

def Models (M : Model) (clauses : Clauses) : Prop := ∀ (id : Nat) clause, clauses[id]? = some clause → M.Satisfies clause

def Satisfiable (clauses : Clauses) : Prop := ∃ M, Models M clauses

end Sensorcover.Lrat
