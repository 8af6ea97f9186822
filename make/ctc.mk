.PHONY: ctc_figures

ctc_figures: setup all
	octave --quiet --no-init-file scripts/ctc_figures.m
