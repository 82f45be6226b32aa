"""The walker's flat display: paper and ink laid over the street."""
