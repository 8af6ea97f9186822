.PHONY: ctc_figures hall_figures

ctc_figures hall_figures: setup all
	octave --quiet --no-init-file scripts/$@.m
