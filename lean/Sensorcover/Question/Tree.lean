import Sensorcover.Data.Words
import Sensorcover.Question.Basic

/-! The `tree` proof. See `encodings/tree.md`. A first subtree gets a copy of its node, so nothing is undone. -/

namespace Sensorcover.Tree

structure Search (Q : Question) where
  /-- The sensor of the question that a branch names, given the used ones. -/
  named : Flags → Nat → Option Nat
  /-- One sensor that stands for all its twins. -/
  leaders : Table Nat
  twin_leader : ∀ s < Q.size, Q.areTwins s (leaders.get s)
  cells : List Nat
  cells_eq : cells = List.range Q.cellCount
  /-- An empty set with room for all sensors. -/
  nobody : Flags
  not_nobody : ∀ s, nobody.has s = false

def Search.of (Q : Question) (named : Flags → Nat → Option Nat) : Search Q :=
  let earlier := Q.earlierTwins
  let first : Table Nat := (List.range Q.size).foldl (init := .ofFn Q.size id) fun first s =>
    first.set s (first.get (earlier.get s))
  { named
    leaders := .ofFn Q.size fun s => if Q.areTwins s (first.get s) then first.get s else s
    twin_leader s lt := by rw [Table.get_ofFn, if_pos lt]; split; assumption; simp [Question.areTwins]
    cells := List.range Q.cellCount
    cells_eq := rfl
    nobody := .empty Q.size
    not_nobody _ := Flags.has_empty }

structure Node where
  reach : Table Nat
  floor : Nat
  used : Flags
  /-- The leaders of those with a mark at this floor. Floors never fall, so other marks are of no more use. -/
  waiting : Flags

variable {Q : Question}

namespace Search

@[inline] def isAvailable (search : Search Q) (node : Node) (s : Nat) : Bool :=
  !node.used.has s && !node.waiting.has (search.leaders.get s)

def leastReach (search : Search Q) (reach : Table Nat) : Nat :=
  search.cells.foldl (fun least c => min least (reach.get c)) (reach.get 0)

def start (search : Search Q) (node : Node) (s : Nat) : Node :=
  let finish := node.floor + Q.d s
  let reach := node.reach.modifyEach (max · finish) (Q.cellsOf.get s)
  let floor := search.leastReach reach
  ⟨reach, floor, node.used.set s true, if floor = node.floor then node.waiting else search.nobody⟩

def wait (search : Search Q) (node : Node) (s : Nat) : Node :=
  { node with waiting := node.waiting.set (search.leaders.get s) true }

def isDead (search : Search Q) (node : Node) (c : Nat) : Bool :=
  let reach := node.reach.get c
  reach = node.floor && reach < Q.H && !(Q.cells.get c).any (search.isAvailable node) ||
    reach + total (Q.cells.get c) (fun s => if !node.used.has s then Q.d s else 0) < Q.H

/-- The unused sensors can finish the job from these starts. -/
structure Fits (search : Search Q) (node : Node) (start : Nat → Nat) : Prop where
  covers : ∀ c < Q.cellCount, ∀ t, node.reach.get c ≤ t → t < Q.H →
    ∃ s ∈ Q.cells.get c, ¬ node.used.has s ∧ Q.isOn start t s
  late : ∀ s, node.floor ≤ start s
  waits : ∀ s < Q.size, ¬ node.used.has s → node.waiting.has (search.leaders.get s) → node.floor < start s

variable {search : Search Q} {node : Node} {starts : Nat → Nat}

theorem Fits.not_dead (fits : search.Fits node starts) {c} (lt : c < Q.cellCount) : ¬ search.isDead node c := by
  simp only [isDead, Bool.or_eq_true, Bool.and_eq_true, decide_eq_true_eq, Bool.not_eq_eq_eq_not, Bool.not_true,
    List.any_eq_false]
  rintro (⟨⟨lowest, early⟩, none⟩ | weak)
  · obtain ⟨s, mem, unused, isOn⟩ := fits.covers c lt _ (Nat.le_refl _) early
    have := fits.waits s (Q.lt_size c s mem).2 unused
    have := none s mem
    grind [isAvailable, Question.isOn]
  · have supply := Q.total_on_le starts ((Q.cells.get c).filter (!node.used.has ·))
    have needed : total (List.range Q.H) (fun t => if decide (node.reach.get c ≤ t ∧ t < node.reach.get c + Q.H) then 1 else 0) ≤
        total (List.range Q.H) fun t => ((Q.cells.get c).filter (!node.used.has ·)).countP (Q.isOn starts t) :=
      total_le fun t mem => by
        split
        · obtain ⟨s, _⟩ := fits.covers c lt t (by grind) (by grind)
          exact List.countP_pos_iff.2 ⟨s, by grind⟩
        · omega
    rw [← countP_eq_total, countP_run] at needed
    simp only [total_filter, Bool.not_eq_eq_eq_not, Bool.not_true] at supply
    omega

theorem Fits.swap (fits : search.Fits node starts) {a b} (inRange : a < Q.size ∧ b < Q.size)
    (unused : ¬ node.used.has a ∧ ¬ node.used.has b) (twins : search.leaders.get a = search.leaders.get b) :
    search.Fits node fun s => starts (swap a b s) where
  covers c lt t late early := by
    obtain ⟨s, _⟩ := fits.covers c lt t late early
    have ⟨_, cellsA⟩ := Q.areTwins_spec (search.twin_leader a inRange.1)
    have ⟨_, cellsB⟩ := Q.areTwins_spec (search.twin_leader b inRange.2)
    have := cellsA c; have := cellsB c
    exact ⟨Sensorcover.swap a b s, by grind [Sensorcover.swap, Question.isOn]⟩
  late s := fits.late _
  waits s := by have := fits.waits (Sensorcover.swap a b s); grind [Sensorcover.swap]

theorem leastReach_le {reach c} (lt : c < Q.cellCount) : search.leastReach reach ≤ reach.get c := by
  have key (list : List Nat) (n) : ∀ m, m = list.foldl (fun least c => min least (reach.get c)) n →
      m ≤ n ∧ (c ∈ list → m ≤ reach.get c) := by
    induction list generalizing n with
    | nil => simp
    | cons a rest ih => intro m eq; have := ih _ m eq; grind
  exact (key _ _ _ rfl).2 (by simpa [search.cells_eq])

theorem Fits.start (fits : search.Fits node starts) {s} (now : starts s = node.floor) :
    search.Fits (search.start node s) fun r => max (starts r) (search.start node s).floor where
  covers c lt t late early := by
    have floor : (search.start node s).floor ≤ t := Nat.le_trans (leastReach_le lt) late
    generalize (search.start node s).floor = newFloor at floor
    simp only [Search.start] at late ⊢
    rw [Table.get_modifyEach (Q.cellsOf_eq s ▸ List.nodup_range.filter _)] at late
    simp only [Q.mem_cellsOf] at late
    obtain ⟨r, _⟩ := fits.covers c lt t (by grind) early
    exact ⟨r, by grind [Question.isOn]⟩
  late _ := Nat.le_max_right ..
  waits r := by have := fits.waits r; have := search.not_nobody; simp only [Search.start]; grind

/-- Closes the node, and returns the position after its subtree. -/
def walk (search : Search Q) (bytes : ByteArray) (node : Node) (i : Nat) : (fuel : Nat) → Check Nat
  | 0 => invalid "the steps end before the tree does"
  | fuel + 1 =>
    match readWord bound64 bytes i with
    | .number false (position + 1) next => do
      let s := (search.named node.used position).getD Q.size
      ensure (s < Q.size ∧ search.isAvailable node s) s!"sensor number {position + 1} is not available at byte {i}"
      let next ← walk search bytes (search.start node s) next fuel
      walk search bytes (search.wait node s) next fuel
    | .number true (c + 1) next => do
      ensure (c < Q.cellCount ∧ search.isDead node c) s!"number {c + 1} does not close the node at byte {i}"
      return next
    | .over => invalid "the steps end before the tree does"
    | _ => invalid s!"the word after byte {i} is no step"

theorem walk_sound {bytes i fuel next} (h : search.walk bytes node i fuel = .ok next) : ¬ search.Fits node starts := by
  induction fuel generalizing node i next starts with
  | zero => cases h
  | succ fuel ih =>
    intro fits
    rw [walk] at h
    split at h <;> succeeded [] at h
    next position _ _ =>
      generalize (search.named node.used position).getD Q.size = s at h
      obtain ⟨⟨lt, available⟩, _, first, second⟩ := h
      by_cases now : ∃ r < Q.size, ¬ node.used.has r ∧ search.leaders.get s = search.leaders.get r ∧ starts r = node.floor
      · obtain ⟨r, inRange, unused, twins, now⟩ := now
        exact ih first ((fits.swap ⟨lt, inRange⟩ ⟨by grind [isAvailable], unused⟩ twins).start (by simpa [swap]))
      · refine ih (starts := starts) second ⟨fits.covers, fits.late, fun r => ?_⟩
        have := fits.waits r; have := fits.late r
        simp only [wait]; grind
    next => exact fits.not_dead h.1.1 h.1.2

end Search

def check (Q : Question) (named : Flags → Nat → Option Nat) (bytes : ByteArray) : Check Unit := do
  checkOver bytes (← (Search.of Q named).walk bytes ⟨.empty Q.cellCount, 0, .empty Q.size, .empty Q.size⟩ 0 bytes.size)

theorem check_sound {named bytes start} (h : check Q named bytes = .ok ()) : ¬ Q.Covers start := fun covers => by
  succeeded [check] at h
  obtain ⟨_, walked, -⟩ := h
  exact Search.walk_sound (starts := start) walked ⟨fun c lt t _ early => by simpa using covers c lt t early, by simp, by simp⟩

end Sensorcover.Tree
