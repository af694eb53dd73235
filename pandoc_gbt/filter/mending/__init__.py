"""What the writer's editor showed and pandoc's writers would drop: mended, or else reported."""
