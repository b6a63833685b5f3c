import Sensorcover.Data.Words
import Sensorcover.Lrat.Addition

/-!
The syntax of LRAT. Every number `n` is read as `2|n|`, plus 1 if it is negative. Soundness does not
depend on this file.
-/

namespace Sensorcover.Lrat

inductive Step
  | add (addition : Addition)
  | delete (ids : List Nat)

/-- The numbers before the next 0, last first, and the position after it. -/
def binaryList (bytes : @& ByteArray) (i : Nat) (value shift : UInt64 := 0) (read : List Nat := []) :
    Check (List Nat × Nat) :=
  if h : i < bytes.size then
    let byte := bytes[i]
    let value := value ||| (byte &&& 127).toUInt64 <<< shift
    if 128 ≤ byte then
      if shift < 56 then binaryList bytes (i + 1) value (shift + 7) read else invalid "a number has more than nine bytes"
    else if value ≤ 1 then .ok (read, i + 1)
    else binaryList bytes (i + 1) 0 0 (value.toNat :: read)
  else invalid "the steps end before the empty clause"

def textList (bytes : @& ByteArray) (i : Nat) (read : List Nat := []) (fuel := bytes.size) : Check (List Nat × Nat) :=
  match fuel, readWord bound64 bytes i with
  | _, .number _ 0 next => .ok (read, next)
  | fuel + 1, .number isNegative size next => textList bytes next ((2 * size + isNegative.toNat) :: read) fuel
  | _, .over => invalid "the steps end before the empty clause"
  | _, _ => invalid s!"the word after byte {i} is no number of 64 bits"

/-- Splits hints, given last first, at the negative ones. -/
def Addition.ofHints (id : Nat) (literals : List Nat) (hints : List Nat := []) (groups : List (Nat × List Nat) := []) :
    List Nat → Addition
  | [] => { id, literals, hints, groups }
  | n :: earlier =>
    if n % 2 = 0 then ofHints id literals (n / 2 :: hints) groups earlier
    else ofHints id literals [] ((n / 2, hints) :: groups) earlier

/-- A negative number names no clause. -/
def Step.ofDeleted (numbers : List Nat) : Step := .delete (numbers.filterMap fun n => if n % 2 = 0 then some (n / 2) else none)

def readBinary (bytes : ByteArray) (i : Nat) : Check (Step × Nat) := do
  let (first, next) ← binaryList bytes (i + 1)
  if bytes[i]! == 100 then return (.ofDeleted first, next)
  ensure (bytes[i]! == 97) s!"byte {i} begins no step"
  let id :: literals := first.reverse | invalid "a clause has the number 0"
  ensure (id % 2 = 0) "a clause has a negative number"
  let (hints, next) ← binaryList bytes next
  return (.add (.ofHints (id / 2) literals [] [] hints), next)

def readText (bytes : ByteArray) (i : Nat) : Check (Step × Nat) := do
  let i := skipWhile isBlank bytes i
  ensure (i < bytes.size) "the steps end before the empty clause"
  if bytes[i]! == 99 then return (.delete [], skipWhile (· != 10) bytes i)
  let .number isNegative id i := readWord bound64 bytes i | invalid s!"byte {i} begins no step"
  if let .sign 'd' i := readWord bound64 bytes i then
    let (ids, next) ← textList bytes i
    return (.ofDeleted ids, next)
  ensure (!isNegative) "a clause has a negative number"
  let (literals, i) ← textList bytes i
  let (hints, next) ← textList bytes i
  return (.add (.ofHints id literals.reverse [] [] hints), next)

def readStep (bytes : ByteArray) (i : Nat) : Check (Step × Nat) :=
  if 0 < bytes.size && (bytes[0]! == 97 || bytes[0]! == 100) then readBinary bytes i else readText bytes i

/-- Gives the variables from `first` on the next free numbers, so that a large one costs no memory. -/
def compact (first : Nat) (names : Std.HashMap Nat Nat) (literals : List Nat) : List Nat × Std.HashMap Nat Nat :=
  if literals.all (· / 2 < first) then (literals, names) else
  literals.foldr (init := ([], names)) fun l (done, names) =>
    if l / 2 < first then (l :: done, names) else
    let name := names.getD (l / 2) (first + names.size)
    ((2 * name + l % 2) :: done, names.insert (l / 2) name)

end Sensorcover.Lrat
