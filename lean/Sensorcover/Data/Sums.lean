/-! Sums over lists: `total` of whole numbers, and `sum` of rational ones. -/

namespace Sensorcover
variable {α β : Type}

@[inline] def total (list : List α) (f : α → Nat) : Nat := list.foldl (fun n a => n + f a) 0

@[simp, grind =] theorem total_nil {f : α → Nat} : total [] f = 0 := rfl

@[simp, grind =] theorem total_cons {a list} {f : α → Nat} : total (a :: list) f = f a + total list f := by
  have this (n) : list.foldl (fun n a => n + f a) n = n + (list.map f).sum := by
    induction list generalizing n <;> grind
  simp [total, this]

@[simp] theorem total_zero {list : List α} : total list (fun _ => 0) = 0 := by induction list <;> simp [*]

@[simp] theorem total_append {a b : List α} {f} : total (a ++ b) f = total a f + total b f := by
  induction a <;> grind

theorem total_le {list : List α} {f g} (h : ∀ a ∈ list, f a ≤ g a) : total list f ≤ total list g := by
  induction list <;> grind

theorem total_lt {list : List α} {f g a} (h : ∀ a ∈ list, f a ≤ g a) (mem : a ∈ list) (lt : f a < g a) :
    total list f < total list g := by
  induction list with
  | nil => cases mem
  | cons b rest ih => have := @total_le _ rest f g; grind

theorem total_congr {list : List α} {f g} (h : ∀ a ∈ list, f a = g a) : total list f = total list g := by
  induction list <;> grind

theorem total_add {list : List α} {f g : α → Nat} :
    total list (fun a => f a + g a) = total list f + total list g := by induction list <;> grind

theorem total_comm {as : List α} {bs : List β} {f : α → β → Nat} :
    total as (fun a => total bs (f a)) = total bs fun b => total as (f · b) := by
  induction as <;> simp [total_add, *]

theorem total_ite {list : List α} {p : α → Bool} {n} :
    total list (fun a => if p a then n else 0) = list.countP p * n := by induction list <;> grind

theorem total_one {list : List α} : total list (fun _ => 1) = list.length := by induction list <;> grind

theorem countP_eq_total {list : List α} {p} : list.countP p = total list fun a => if p a then 1 else 0 := by
  simp [total_ite]

theorem total_mul {list : List α} {f : α → Nat} {n} : total list (fun a => n * f a) = n * total list f := by
  induction list <;> grind

theorem total_filter {list : List α} {p f} :
    total (list.filter p) f = total list fun a => if p a then f a else 0 := by induction list <;> grind

theorem total_map {list : List α} {g : α → β} {f} : total (list.map g) f = total list fun a => f (g a) := by
  induction list <;> grind

theorem total_erase [DecidableEq α] {list : List α} {a f} (h : a ∈ list) :
    total list f = f a + total (list.erase a) f := by induction list <;> grind

theorem le_total_of_mem {list : List α} {a f} (h : a ∈ list) : f a ≤ total list f := by
  induction list <;> grind

theorem total_le_of_subset [DecidableEq α] {small large : List α} {f} (nodup : small.Nodup)
    (h : ∀ a ∈ small, a ∈ large) : total small f ≤ total large f := by
  induction small generalizing large with
  | nil => simp
  | cons a rest ih =>
    have := @ih (large.erase a) (by grind) (by grind)
    rw [total_erase (h a (by simp))]; grind

/-- How many of the steps before `H` lie in a run. -/
theorem countP_run {H start length : Nat} :
    (List.range H).countP (fun t => start ≤ t ∧ t < start + length) = min (start + length) H - start := by
  induction H with
  | zero => simp
  | succ H ih => rw [List.range_succ, List.countP_append, ih]; grind

def sum (list : List α) (f : α → Rat) : Rat := (list.map f).sum

@[simp, grind =] theorem sum_nil {f : α → Rat} : sum [] f = 0 := rfl

@[simp, grind =] theorem sum_cons {a list} {f : α → Rat} : sum (a :: list) f = f a + sum list f := rfl

@[simp] theorem sum_zero {list : List α} : sum list (fun _ => 0) = 0 := by induction list <;> grind

@[simp] theorem sum_append {a b : List α} {f} : sum (a ++ b) f = sum a f + sum b f := by
  induction a <;> grind

theorem sum_le {list : List α} {f g} (h : ∀ a ∈ list, f a ≤ g a) : sum list f ≤ sum list g := by
  induction list <;> grind

theorem sum_congr {list : List α} {f g} (h : ∀ a ∈ list, f a = g a) : sum list f = sum list g := by
  induction list <;> grind

theorem sum_nonneg {list : List α} {f} (h : ∀ a ∈ list, 0 ≤ f a) : 0 ≤ sum list f := by
  induction list <;> grind

theorem sum_add {list : List α} {f g : α → Rat} : sum list (fun a => f a + g a) = sum list f + sum list g := by
  induction list <;> grind

theorem sum_mul {list : List α} {f : α → Rat} {c} : sum list (fun a => f a * c) = sum list f * c := by
  induction list <;> grind

theorem cast_total {list : List α} {f} : (total list f : Rat) = sum list fun a => f a := by
  induction list <;> simp [*]

end Sensorcover
