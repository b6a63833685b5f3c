/-!
Arrays that act as total functions: they grow when written beyond their end. So no proof has to
speak of an index being in range.
-/

namespace Sensorcover

/-- Entries that were never set are `default`. -/
structure Table (α : Type) where
  array : Array α

namespace Table
variable {α β : Type} [Inhabited α]

@[inline] def get (t : Table α) (i : Nat) : α := t.array.getD i default

/-- The size only sets memory aside. -/
def empty (size : Nat := 0) : Table α := ⟨.replicate size default⟩

@[noinline] def grow (t : Table α) (i : Nat) (a : α) : Table α :=
  let gap := i - t.array.size
  ⟨(t.array ++ Array.replicate gap default).push a⟩

@[inline] def set (t : Table α) (i : Nat) (a : α) : Table α :=
  if h : i < t.array.size then ⟨t.array.set i a⟩ else t.grow i a

@[inline] def modify (t : Table α) (i : Nat) (f : α → α) : Table α := t.set i (f (t.get i))

@[inline] def ofFn (size : Nat) (f : Nat → α) : Table α := ⟨(Array.range size).map f⟩

@[simp, grind =] theorem get_empty {n i} : (empty n : Table α).get i = default := by
  simp only [get, empty, Array.getD_eq_getD_getElem?]; grind

@[simp, grind =] theorem get_set {t : Table α} {i j a} :
    (t.set i a).get j = if j = i then a else t.get j := by
  simp only [get, set, grow, Array.getD_eq_getD_getElem?]; grind

@[simp, grind =] theorem get_modify {t : Table α} {i j f} :
    (t.modify i f).get j = if j = i then f (t.get i) else t.get j := get_set

@[simp, grind =] theorem get_ofFn {n i} {f : Nat → α} :
    (ofFn n f).get i = if i < n then f i else default := by
  simp only [get, ofFn, Array.getD_eq_getD_getElem?]; grind

/-- Applies `f` at each of the indices, as often as it is listed. -/
@[specialize] def modifyEach (t : Table α) (f : α → α) : List Nat → Table α
  | [] => t
  | i :: rest => (t.modify i f).modifyEach f rest

theorem get_modifyEach {t : Table α} {f list j} (h : list.Nodup) :
    (t.modifyEach f list).get j = if j ∈ list then f (t.get j) else t.get j := by
  induction list generalizing t <;> grind [modifyEach]

/-- For each number, the indices below `count` of the rows that hold it, in rising order. -/
@[specialize] def transpose (row : Nat → List Nat) (count : Nat) (t : Table (List Nat) := empty) :
    Table (List Nat) :=
  match count with
  | 0 => t
  | i + 1 => transpose row i (t.modifyEach (i :: ·) (row i))

theorem get_transpose {row count j} (h : ∀ i < count, (row i).Nodup) :
    (transpose row count).get j = (List.range count).filter (j ∈ row ·) := by
  suffices ∀ t, (transpose row count t).get j = (List.range count).filter (j ∈ row ·) ++ t.get j by
    simpa [default] using this empty
  induction count with
  | zero => simp [transpose]
  | succ i ih =>
    intro t
    rw [transpose, ih (by grind), get_modifyEach (h i (by omega)), List.range_succ]
    grind

end Table

/-- A set of small numbers, with a byte for each, so that a copy is cheap. -/
structure Flags where
  bytes : ByteArray

namespace Flags

@[inline] def has (f : Flags) (i : Nat) : Bool := if h : i < f.bytes.size then f.bytes[i] != 0 else false

def empty (size : Nat := 0) : Flags := ⟨⟨.replicate size 0⟩⟩

@[noinline] def grow (f : Flags) (i : Nat) (b : UInt8) : Flags :=
  ⟨⟨(f.bytes.data ++ Array.replicate (2 * i + 1) 0).setIfInBounds i b⟩⟩

@[inline] def set (f : Flags) (i : Nat) (b : Bool) : Flags :=
  if h : i < f.bytes.size then ⟨f.bytes.set i b.toUInt8⟩ else f.grow i b.toUInt8

theorem has_eq {f : Flags} {i} : f.has i = (f.bytes.data.getD i 0 != 0) := by
  unfold has; split
  next h => simp [Array.getD, h]; rfl
  next h => simp [Array.getD, h]

@[simp, grind =] theorem has_empty {n i} : (empty n).has i = false := by
  simp only [has_eq, empty, Array.getD_eq_getD_getElem?]; grind

@[simp, grind =] theorem has_set {f : Flags} {i j b} : (f.set i b).has j = if j = i then b else f.has j := by
  have size : f.bytes.size = f.bytes.data.size := rfl
  have : (b.toUInt8 != 0) = b := by cases b <;> rfl
  simp only [has_eq, set, grow, ByteArray.set, Array.getD_eq_getD_getElem?]; grind

def setEach (f : Flags) (b : Bool) : List Nat → Flags
  | [] => f
  | i :: rest => (f.set i b).setEach b rest

@[simp, grind =] theorem has_setEach {f : Flags} {list j b} :
    (f.setEach b list).has j = if j ∈ list then b else f.has j := by
  induction list generalizing f <;> grind [setEach]

def ofList (list : List Nat) : Flags := (empty (list.foldl max 0 + 1)).setEach true list

@[simp, grind =] theorem has_ofList {list j} : (ofList list).has j = decide (j ∈ list) := by simp [ofList]

end Flags
end Sensorcover
