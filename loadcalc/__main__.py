import signal


def run() -> None:
    """Ctrl+C while the program is still loading ends it with no traceback."""
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    from loadcalc.cli import main

    main()


if __name__ == "__main__":
    run()
