"""The `size` case: the smallest standard pipe that meets a limit on loss and on velocity."""
