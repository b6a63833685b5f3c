import Sensorcover.Read.Certificate
import Sensorcover.Report

/-! The program: reads the files, calls `check`, and prints what it returns. -/

open Sensorcover System

abbrev Job := ExceptT Refusal IO

def help := "usage: sensorcover-check INSTANCE.json CERTIFICATE.json
       sensorcover-check --batch

The instance is as `sensorcover convert` prints it. The verdict is a line of JSON.
Exit status: 0 valid, 1 invalid, 2 not checked.

--batch answers each line of standard input, a JSON list [INSTANCE, CERTIFICATE] of
two objects or paths. Its exit status is the highest of theirs."

def readBytes (read : IO ByteArray) (refusal : String → Refusal) : Job ByteArray := do
  liftExcept ((← read.toBaseIO).mapError fun error => refusal (toString error))

/-- A JSON value, or the file that it names, with a name for messages. -/
def load (role : String) : Json → Job (Json × String)
  | .string path => do
    let bytes ← readBytes (IO.FS.readBinFile path) (.unchecked s!"{path}: {·}")
    return (← liftExcept ((Json.parse bytes).at path), path)
  | json => return (json, role)

def loadSteps (folder : FilePath) : Steps → Job ByteArray
  | .inline text => return text.toUTF8
  | .file name => readBytes (refusal := (.invalid s!"the steps cannot be read: {·}")) do
    if (← (folder / name).symlinkMetadata).type != .file then throw (.userError s!"{name} is not a regular file")
    IO.FS.readBinFile (folder / name)

def verify (pair : Json) : Job String := do
  let (first, second) ← liftExcept (pair.toPair pure pure)
  let (json, name) ← load "instance" first
  let (I, ids) ← liftExcept ((readInstance json).at name)
  let (json, name) ← load "certificate" second
  let hasGadget := json.keys.contains "gadget"
  let (steps, certificate) ← liftExcept ((readCertificate ids json).at name)
  let bytes ← loadSteps ((FilePath.parent name).getD ".") steps
  return (← liftExcept (check I (certificate bytes))).json hasGadget

/-- Prints the outcome, and returns its exit status. -/
def report (job : Job String) : IO UInt32 := do
  let outcome ← job.run
  IO.println (match outcome with | .ok line => line | .error refusal => refusal.json)
  (← IO.getStdout).flush
  match outcome with
  | .ok _ => return 0
  | .error (.invalid _) => return 1
  | .error (.unchecked reason) => IO.eprintln s!"not checked: {printable reason}"; return 2

def batch : IO UInt32 := do
  let mut status := 0
  repeat
    let line ← (← IO.getStdin).getLine
    if line.isEmpty then break
    status := max status (← report do verify (← liftExcept (Json.parse line.toUTF8)))
  return status

def main (arguments : List String) : IO UInt32 :=
  try
    match arguments with
    | ["--batch"] => batch
    | ["--help"] | ["-h"] => IO.println help; return 0
    | [first, second] => report (verify (.array [.string first, .string second]))
    | _ => IO.eprintln help; return 2
  catch error => IO.eprintln error; return 2
