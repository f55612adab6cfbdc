"""The `pipe` case: any three of flow, velocity, size, wall and loss give the rest."""
