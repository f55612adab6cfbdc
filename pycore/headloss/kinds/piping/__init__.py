"""What pipelines and systems are made of, and all that is done alike for both."""
