import gc
import signal

from loadcalc.model.garbage import collector_paused


def run() -> None:
    """Ctrl+C while the program is still loading ends it with no traceback."""
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    with collector_paused():  # imports leave no garbage
        from loadcalc.cli import main

        gc.freeze()
    main()


if __name__ == "__main__":
    run()
