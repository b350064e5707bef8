"""What a plan says about itself: how it compares, and what each of its nodes does."""
