"""From bytes to rows and back, whatever the rows mean."""
