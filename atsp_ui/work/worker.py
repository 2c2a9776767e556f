"""The far end of a job: reads one call on standard input, and writes its progress and result on standard output."""

import os
import pickle
import sys
import traceback
from collections.abc import Generator

from atsp_core.model.errors import InputError
from atsp_core.model.progress import listening


def main() -> None:
    if hasattr(os, "nice"):
        os.nice(10)
    # Whatever a solver prints must not get in among the messages.
    channel = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)

    def send(*message: object) -> None:
        pickle.dump(message, channel)
        channel.flush()

    function, arguments = pickle.load(sys.stdin.buffer)
    try:
        with listening(lambda stage, detail: send("progress", (stage, detail))):
            result = function(*arguments)
            if isinstance(result, Generator):
                for thing in result:
                    send("found", thing)
                result = True
            send("result", result)
    except InputError as error:
        send("error", error)
    except Exception as error:
        traceback.print_exc()
        reason = "out of memory" if isinstance(error, MemoryError) else str(error) or type(error).__name__
        send("error", InputError(f"The work failed: {reason}."))


if __name__ == "__main__":
    main()
