/-! Computations that may refuse, and how to reason about those that did not. -/

namespace Sensorcover

inductive Refusal
  /-- The evidence is wrong. -/
  | invalid (reason : String)
  /-- A file is malformed, or something is beyond a limit. -/
  | unchecked (reason : String)

abbrev Check := Except Refusal

variable {α β : Type}

@[macro_inline] def ensure (condition : Prop) [Decidable condition] (reason : String) : Check Unit :=
  if condition then .ok () else .error (.invalid reason)

@[macro_inline] def within (condition : Prop) [Decidable condition] (reason : String) : Check Unit :=
  if condition then .ok () else .error (.unchecked reason)

@[macro_inline] def invalid (reason : String) : Check α := .error (.invalid reason)

@[macro_inline] def unchecked (reason : String) : Check α := .error (.unchecked reason)

@[simp] theorem ensure_ok {c : Prop} [Decidable c] {r u} : ensure c r = .ok u ↔ c := by
  unfold ensure; split <;> simp [*]

@[simp] theorem within_ok {c : Prop} [Decidable c] {r u} : within c r = .ok u ↔ c := by
  unfold within; split <;> simp [*]

@[simp] theorem invalid_ok {r} {a : α} : invalid r = .ok a ↔ False := by simp [invalid]

@[simp] theorem unchecked_ok {r} {a : α} : unchecked r = .ok a ↔ False := by simp [unchecked]

@[simp] theorem pure_ok {a b : α} : (pure a : Check α) = .ok b ↔ a = b := by
  simp [pure, Except.pure]

@[simp] theorem bind_ok {x : Check α} {f : α → Check β} {b} :
    x >>= f = .ok b ↔ ∃ a, x = .ok a ∧ f a = .ok b := by
  cases x <;> simp [bind, Except.bind]

@[simp] theorem map_ok {x : Check α} {f : α → β} {b} :
    f <$> x = .ok b ↔ ∃ a, x = .ok a ∧ f a = b := by
  cases x <;> simp [Functor.map, Except.map]

@[simp] theorem exists_unit {p : Unit → Prop} : (∃ u, p u) ↔ p () :=
  ⟨fun ⟨_, h⟩ => h, fun h => ⟨_, h⟩⟩

/-- Unfolds a hypothesis that a `do` block succeeded into what each of its lines established. -/
macro "succeeded" "[" names:Lean.Parser.Tactic.simpLemma,* "]" "at" h:ident : tactic =>
  `(tactic| simp only [bind_ok, map_ok, pure_ok, ensure_ok, within_ok, invalid_ok, unchecked_ok,
      exists_unit, Except.ok.injEq, $names,*] at $h:ident)

/-- Checks each item in turn. -/
@[specialize] def checkEach (check : α → Check Unit) : List α → Check Unit
  | [] => .ok ()
  | a :: rest => do check a; checkEach check rest

@[simp] theorem checkEach_ok {check : α → Check Unit} {list u} :
    checkEach check list = .ok u ↔ ∀ a ∈ list, check a = .ok () := by
  induction list <;> simp [checkEach, *]

/-- Maps each item in turn, without recursion on the stack. -/
@[specialize] def mapEach (f : α → Check β) (list : List α) (done : List β := []) : Check (List β) :=
  match list with
  | [] => .ok done.reverse
  | a :: rest => do mapEach f rest ((← f a) :: done)

theorem mapEach_ok {f : α → Check β} {list done all} (h : mapEach f list done = .ok all) :
    ∀ b ∈ all, b ∈ done ∨ ∃ a ∈ list, f a = .ok b := by
  induction list generalizing done with
  | nil => simp [mapEach] at h; simp [← h]
  | cons a rest ih =>
    succeeded [mapEach] at h
    obtain ⟨b, _, h⟩ := h
    have := ih h
    grind

end Sensorcover
