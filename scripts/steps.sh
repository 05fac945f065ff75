# shellcheck shell=bash
# Messages, and numbered steps whose output goes to a log that is shown only if the step fails.

# Messages go to the terminal even from inside a step.
exec 3>&2
say() { printf '==> %s\n' "$*" >&3; }
die() { printf 'error: %s\n' "$*" >&3; exit 1; }

# The log of the step that is running, if one is.
LOG=

# plan_steps COUNT
plan_steps() {
  STEPS_DONE=0 STEPS_PLANNED=$1
  trap 'LOG= && exit 130' INT
  trap show_failed_step EXIT
}

# step TITLE COMMAND...  The command runs in this shell, so it can change PATH, and any failure in it ends the script.
step() {
  local started=$SECONDS
  printf '[%d/%d] %s\n' $((++STEPS_DONE)) "$STEPS_PLANNED" "$1" >&3
  LOG=$(mktemp "$CACHE/step.XXXXXX")
  "${@:2}" >"$LOG" 2>&1
  rm "$LOG"
  LOG=
  [ $((SECONDS - started)) -lt 5 ] || printf '      done in %d s\n' $((SECONDS - started)) >&3
}

show_failed_step() {
  [ -n "$LOG" ] || return 0
  tail -n 60 "$LOG" >&3
  printf 'error: step %d failed. Its whole log is in %s\n' "$STEPS_DONE" "$LOG" >&3
}
