"""An EPANET model: its text, the engine behind one protocol, and the audit."""
