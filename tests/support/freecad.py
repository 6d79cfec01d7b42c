"""The real FreeCAD, with this repository installed as its addon."""

import os
import subprocess

from .designs import ROOT, program

# Keeps the Start page shut.
_SETTINGS = """<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp"><FCParamGroup Name="Preferences">
<FCParamGroup Name="General"><FCText Name="AutoloadModule">PartWorkbench</FCText></FCParamGroup>
<FCParamGroup Name="Mod"><FCParamGroup Name="Start"><FCBool Name="ShowOnStartup" Value="0"/>
<FCBool Name="FirstStart2024" Value="0"/><FCBool Name="Migration2024Complete" Value="1"/></FCParamGroup></FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""

# FreeCAD exits with 0 after an exception in a script, and its GUI does not exit at all.
_LAUNCHER = """
import os, runpy, sys, traceback
def attach(obj, base, element, mode="FlatFace"):
    setattr(obj, "AttachmentSupport" if hasattr(obj, "AttachmentSupport") else "Support", [(base, element)])
    obj.MapMode = mode
def main():
    try:
        runpy.run_path({script!r}, init_globals={{"ROOT": {root!r}, "attach": attach}})
    except BaseException:
        os.write(2, traceback.format_exc().encode())
        os._exit(1)
    os.write(1, b"script finished")
    os._exit(0)
if {gui}:
    from PySide import QtCore
    QtCore.QTimer.singleShot(500, main)
else:
    main()
"""


def run_freecad(script, folder, gui=False, addon=True):
    """Run a script with `folder` as its working directory, and return what was printed."""
    home = folder / ("home" if addon else "bare-home")
    (home / "Mod").mkdir(parents=True, exist_ok=True)
    if addon and not (home / "Mod" / "cyclogen").exists():
        (home / "Mod" / "cyclogen").symlink_to(ROOT)
    (home / "user.cfg").write_text(_SETTINGS)
    launcher = folder / f"launch_{script.stem}.py"
    launcher.write_text(_LAUNCHER.format(script=str(script), root=str(ROOT), gui=gui))
    command = [program("freecadcmd")]
    if gui:
        command = [program("xvfb-run"), "-a", "-s", "-screen 0 1366x768x24", program("freecad")]
    if version := os.environ.get("FREECAD_VERSION"):
        inside = ["xvfb-run", "-a", "-s", "-screen 0 1366x768x24", "freecad"] if gui else ["freecadcmd"]
        command = [str(ROOT / ".ci/freecad-root"), version, *inside]
    environment = {
        "HOME": str(home),
        "FREECAD_USER_HOME": str(home),
        "PATH": f"{os.defpath}:/usr/sbin",
        "LANG": "C.UTF-8",
    }
    environment |= {name: os.environ[name] for name in ("FREECAD_ROOTS", "OPENBLAS_NUM_THREADS") if name in os.environ}
    done = subprocess.run(
        [*command, "-u", str(home / "user.cfg"), str(launcher)],
        cwd=folder, env=environment, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=120,
    )  # fmt: skip
    assert done.returncode == 0 and "script finished" in done.stdout, done.stderr[-3000:]
    return done.stdout + done.stderr
