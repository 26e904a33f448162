# hookctl puts this on the path of each Python process of a test run, to learn which files the test reaches.
import os
import sys

LOG_FOLDER = os.environ.get("HOOKCTL_REACH_FOLDER")
DATA_NAME = os.environ.get("HOOKCTL_REACH_DATA")


def note(how, path):
    if not path.startswith("<") and "-packages" + os.sep not in path:
        with open(os.path.join(LOG_FOLDER, str(os.getpid())), "a", encoding="utf-8") as log:
            log.write(how + " " + os.path.abspath(path) + "\n")


def note_child(arguments, cwd, env):
    """A child with a PYTHONPATH of its own has no probe."""
    words = [word for each in map(os.fsdecode, arguments) for word in ([each, *each.split()] if " " in each else [each])]
    folders = ["", "src", *(env or {}).get("PYTHONPATH", "").split(os.pathsep)]
    for flag, word in zip(["", *words], words):
        note("started", os.path.join(cwd or "", word))
        for folder in folders if flag == "-m" else []:
            module = os.path.join(cwd or "", folder, *word.split("."))
            note("started", module + ".py")
            note("started", os.path.join(module, "__main__.py"))


def watch(event, arguments):
    try:
        if event == "exec":
            note("loaded", arguments[0].co_filename)
        elif event == "subprocess.Popen":
            note_child(*arguments[1:])
        elif event == "open" and os.path.basename(arguments[0]) == DATA_NAME:
            note("loaded", os.fspath(arguments[0]))
    except Exception:
        pass  # No fault of the probe may change the result of a test.


def load_shadowed_module():
    """The installation may have a sitecustomize of its own."""
    sys.path[:] = [folder for folder in sys.path if folder != os.path.dirname(__file__)]
    probe = sys.modules.pop(__name__)
    try:
        __import__(__name__)
    except ImportError:
        sys.modules[__name__] = probe


if LOG_FOLDER and hasattr(sys, "addaudithook"):
    sys.addaudithook(watch)
load_shadowed_module()
