"""The `convert` case: C to roughness, or roughness to C, at a stated condition."""
