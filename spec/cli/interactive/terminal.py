"""Runs a command on a pseudo-terminal, and types some keys at each of its prompts.

Usage: terminal.py <the keys, as a JSON list> <command...>
Prints, as JSON, what the terminal showed, the exit code, and whether its modes are as they were.
"""

import json
import os
import pty
import sys
import termios

PROMPT = b"[?] help: "

keys, command = json.loads(sys.argv[1]), sys.argv[2:]
pid, terminal = pty.fork()
if pid == 0:
    os.execv(command[0], command)

modes = termios.tcgetattr(terminal)
screen, typed, searched = bytearray(), 0, 0
while True:
    try:
        chunk = os.read(terminal, 65536)
    except OSError:
        break
    if not chunk:
        break
    screen += chunk
    if PROMPT in screen[searched:]:
        searched = len(screen)
        # Past the last of the keys, the input ends.
        os.write(terminal, (keys[typed] if typed < len(keys) else "\x04").encode())
        typed += 1
    searched = max(searched, len(screen) - len(PROMPT))

code = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
is_restored = termios.tcgetattr(terminal) == modes
json.dump({"screen": screen.decode(), "code": code, "isRestored": is_restored}, sys.stdout)
