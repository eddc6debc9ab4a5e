"""Stopping the library at any of its lines, on CPython."""

import os
import sys
import threading

import is31fl

_LIBRARY = os.path.dirname(is31fl.__file__)


def traced(action, at_line):
    """Run `action`, and call `at_line(place)` before each line of the library that it reaches."""

    def trace(frame, event, _):
        if not frame.f_code.co_filename.startswith(_LIBRARY):
            return None
        if event == "line":
            at_line((frame.f_code.co_filename[len(_LIBRARY) + 1 :], frame.f_lineno))
        return trace

    outer = sys.gettrace()
    sys.settrace(trace)
    try:
        action()
    finally:
        sys.settrace(outer)


def stops_in(action):
    """Return (count of lines before it, place) for the first and the last visit to each line."""
    places = []
    traced(action, places.append)
    last = {place: count for count, place in enumerate(places)}
    first = {place: count for count, place in reversed(list(enumerate(places)))}
    return sorted({(count, place) for visits in (first, last) for place, count in visits.items()})


def interrupt(action, lines, callback):
    """Run `callback` on top of `action`, after that many of its lines."""
    left = iter(range(lines, -sys.maxsize, -1))
    traced(action, lambda _: next(left) or callback())


def take_turns(actions, switches):
    """Run two actions as threads, of which each gives way after the counts of lines in its set."""
    turns, done = [threading.Semaphore(0), threading.Semaphore(0)], [False, False]

    def run(who):
        counts = iter(range(sys.maxsize))

        def at_line(_):
            if next(counts) in switches[who] and not done[1 - who]:
                turns[1 - who].release()
                turns[who].acquire()

        turns[who].acquire()
        try:
            traced(actions[who], at_line)
        finally:
            done[who] = True
            turns[1 - who].release()

    threads = [threading.Thread(target=run, args=(who,), daemon=True) for who in (0, 1)]
    for thread in threads:
        thread.start()
    turns[0].release()
    for thread in threads:
        thread.join(60)
    assert all(done), "one call waits for the other"
