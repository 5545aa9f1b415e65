"""Times as a deck log gives them."""

from datetime import timedelta

from loadcalc.model.plan.plan import Plan


def elapsed(hours: float) -> str:
    """
    >>> elapsed(25.831), elapsed(0.9999)
    ('25:50', '1:00')
    """
    return "{}:{:02}".format(*divmod(round(hours * 60), 60))


def duration_in_words(hours: float) -> str:
    """
    >>> duration_in_words(20.94), duration_in_words(3.0), duration_in_words(0.25)
    ('20 h 56 min', '3 h', '15 min')
    """
    whole, minutes = divmod(round(hours * 60), 60)
    return " ".join(filter(None, (f"{whole} h" if whole else "", f"{minutes} min" if minutes or not whole else "")))


def clock(plan: Plan, hours: float) -> str | None:
    """The ship's time so long after the start, if the plan has one."""
    if plan.start is None:
        return None
    moment = plan.start + timedelta(minutes=round(hours * 60))
    if plan.is_dated:
        return f"{moment:%Y-%m-%d %H:%M}"
    return f"day {(moment.date() - plan.start.date()).days + 1} {moment:%H:%M}"


def moment_in_words(plan: Plan, hours: float) -> str:
    time = clock(plan, hours)
    return duration_in_words(hours) + (f" ({time})" if time else "")
