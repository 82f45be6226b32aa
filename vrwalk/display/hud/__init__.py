"""The walker's head-up display (HUD): flat panels drawn over the street."""
