"""The `hydrant` case: a flow test by NFPA 291."""
