import Sensorcover.Geometry.Extent

/-! A k-d tree that finds the shapes that hold a point. It is cut to suit the points that will be asked. -/

namespace Sensorcover

structure Index.Item where
  label : Nat
  shape : Shape
  extentX : Option (Rat × Rat)
  extentY : Option (Rat × Rat)
  extents : extentX = shape.extent .x ∧ extentY = shape.extent .y

inductive Index
  | leaf (items : List Index.Item)
  | split (axis : Axis) (pivot : Rat) (below above : Index)

namespace Index

def Item.extent (item : Item) : Axis → Option (Rat × Rat) | .x => item.extentX | .y => item.extentY

theorem Item.extent_sound {item : Item} {axis p range} (h : item.extent axis = some range)
    (holds : item.shape.holds p) : range.1 ≤ p.along axis ∧ p.along axis ≤ range.2 :=
  Shape.extent_sound (by cases axis <;> grind [Item.extent, item.extents]) holds

/-- The extents are tested first, since comparing fractions is much cheaper than multiplying them. -/
def Item.holds (item : Item) (p : Point) : Bool :=
  let near (axis) := (item.extent axis).all fun range => range.1 ≤ p.along axis && p.along axis ≤ range.2
  near .x && near .y && item.shape.holds p

theorem Item.holds_eq {item : Item} {p} : item.holds p = item.shape.holds p := by
  have := @item.extent_sound
  cases h : item.shape.holds p <;> simp [Item.holds, h, Option.all_eq_true]; grind

def find : Index → Point → List Nat
  | leaf items, p => (items.filter (·.holds p)).map (·.label)
  | split axis pivot below above, p => if p.along axis < pivot then below.find p else above.find p

/-- With so few points or shapes, another split costs more than it saves. -/
def leafSize := 8

def grow (items : List Item) (asked : List Point) (axis : Axis) : (depth : Nat) → Index
  | 0 => leaf items
  | depth + 1 =>
    if asked.length ≤ leafSize || items.length ≤ leafSize then leaf items else
    let pivot := ((asked.map (·.along axis)).mergeSort).getD (asked.length / 2) 0
    let (low, high) := asked.partition (·.along axis < pivot)
    if low.isEmpty then grow items asked axis.other depth else
    split axis pivot
      (grow (items.filter fun item => (item.extent axis).all (·.1 < pivot)) low axis.other depth)
      (grow (items.filter fun item => (item.extent axis).all (pivot ≤ ·.2)) high axis.other depth)

theorem mem_find_grow {items asked axis depth p label} :
    label ∈ (grow items asked axis depth).find p ↔ ∃ item ∈ items, item.shape.holds p ∧ item.label = label := by
  induction depth generalizing items asked axis with
  | zero => simp [grow, find, Item.holds_eq, and_assoc]
  | succ depth ih =>
    simp only [grow]
    split; simp [find, Item.holds_eq, and_assoc]
    split; exact ih
    have := @Item.extent_sound
    rw [find]; split <;> simp only [ih, List.mem_filter, Option.all_eq_true] <;> grind

/-- Twice the depth that 2³² points need, since on a line every other level is skipped. -/
def maxDepth := 64

def build (shapes : List (Shape × Nat)) (asked : List Point) : Index :=
  grow (shapes.map fun (shape, label) => ⟨label, shape, _, _, rfl, rfl⟩) asked .x maxDepth

theorem mem_find {shapes asked p label} :
    label ∈ (build shapes asked).find p ↔ ∃ shape, (shape, label) ∈ shapes ∧ shape.holds p := by
  simp only [build, mem_find_grow, List.mem_map]
  constructor
  · rintro ⟨_, ⟨pair, mem, rfl⟩, holds, rfl⟩; exact ⟨pair.1, mem, holds⟩
  · rintro ⟨shape, mem, holds⟩; exact ⟨_, ⟨_, mem, rfl⟩, holds, rfl⟩

end Index
end Sensorcover
