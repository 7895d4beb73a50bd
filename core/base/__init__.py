"""What every package uses: errors, words, arrays, files. It knows nothing of Q-slope."""
