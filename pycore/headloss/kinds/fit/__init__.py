"""C and roughness from a pipe's measured flows and losses."""
