import Sensorcover.Data.Check

/-!
The words of a proof's steps. Nothing is proved about them, and nothing has to be: whatever steps
they are taken for, each step is checked.
-/

namespace Sensorcover

@[inline] def isBlank (b : UInt8) : Bool := b ≤ 32 && (b == 32 || b == 10 || b == 9 || b == 12 || b == 13)

@[inline] def isDigit (b : UInt8) : Bool := 48 ≤ b && b ≤ 57

/-- The first position from `i` on whose byte fails the test, or the end. -/
@[specialize] def skipWhile (test : UInt8 → Bool) (bytes : @& ByteArray) (i : Nat) : Nat :=
  if h : i < bytes.size then if test bytes[i] then skipWhile test bytes (i + 1) else i else i

def decimal (bytes : @& ByteArray) (i stop : Nat) (value : Nat := 0) : Nat :=
  if i < stop then decimal bytes (i + 1) stop (10 * value + (bytes[i]! - 48).toNat) else value

inductive Word
  | number (isNegative : Bool) (size : Nat) (next : Nat)
  /-- A word of one byte that is no digit. -/
  | sign (char : Char) (next : Nat)
  | unreadable
  | over

def maxWordLength := 20000

/-- The next word from the position `i` on. A number has to lie in the range [-`bound`, `bound`). -/
@[inline] def readWord (bound : Nat) (bytes : ByteArray) (i : Nat) : Word :=
  let start := skipWhile isBlank bytes i
  if h : start < bytes.size then
    let first := bytes[start]
    let stop := skipWhile (!isBlank ·) bytes start
    let isNegative := first == 45
    let digits := if isNegative || first == 43 then start + 1 else start
    if stop = start + 1 && !isDigit first then .sign (Char.ofUInt8 first) stop
    else if maxWordLength < stop - start || skipWhile isDigit bytes digits != stop then .unreadable
    else
      let size := decimal bytes digits stop
      if size < bound || isNegative && size = bound then .number (isNegative && size != 0) size stop
      else .unreadable
  else .over

def bound64 := 2 ^ 63
def bound128 := 2 ^ 127

def checkOver (bytes : ByteArray) (i : Nat) : Check Unit :=
  ensure (bytes.size ≤ skipWhile isBlank bytes i) "steps follow the end of the proof"

end Sensorcover
