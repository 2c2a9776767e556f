"""What the library raises when its input is at fault."""


class InputError(ValueError):
    """Bad input. The message is plain text, fit to show to the user as it is."""


class NotStronglyConnected(InputError):
    """The graph has no tour; its largest strong component has one."""


class InfeasibleX(InputError):
    """A pinned x breaks a Held-Karp constraint at `vertices`."""

    def __init__(self, message: str, vertices: tuple[int, ...] = ()) -> None:
        super().__init__(message)
        self.vertices = vertices
