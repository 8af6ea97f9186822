## The model's alpha and beta, over each person's own.
function draw_cues (rows_hz, table, own_alpha_db, own_beta)
  own = {own_alpha_db, own_beta};
  titles = {"alpha, in dB", "beta"};
  for panel = 1:2
    subplot ("position", [0.5 * panel - 0.43, 0.2, 0.4, 0.68]);
    semilogx (rows_hz, own{panel}', "color", [0.8, 0.8, 0.8]);
    hold on;
    semilogx (rows_hz, table(panel, :), "color", [0, 0.3, 0.7], "linewidth", 3);
    set (gca, "xlim", [250, 20000], "xtick", [300, 1000, 3000, 10000], "fontsize", 6,
         "xticklabel", {"300", "1k", "3k", "10k"});
    xlabel ("Hz");
    title (titles{panel}, "fontweight", "normal");
  endfor
endfunction
