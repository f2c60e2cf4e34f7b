package io.smilefeed.calibrators.sabr.caplet;

import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.sabr.smile.Smile;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Publishes the smiles of the caplets that one cap term adds. */
final class CapletTerm extends Node {
    final CapletSmiles smiles;
    final int term;
    final CapletSmile[] caplets;
    final SliceBuffer surface;

    private final SliceBuffer sensitivity;
    private final CapletNotes notes;
    private final ColumnBuffer beta;
    private final ColumnBuffer shift;
    private final ColumnBuffer forward;
    private final ColumnBuffer alpha;
    private final ColumnBuffer rho;
    private final ColumnBuffer nu;
    private final ColumnBuffer atmVol;
    private final ColumnBuffer rms;
    private final ColumnBuffer minStrike;
    private final ColumnBuffer maxStrike;
    private final ColumnBuffer quotes;

    /** Alpha, rho and nu of each caplet in turn, then beta where it is fitted. */
    private final ColumnBuffer[] byQuote;

    private long revision;

    CapletTerm(String surfaceName, CapletSmiles smiles, int term) {
        this.smiles = smiles;
        this.term = term;
        StrikeColumns columns = smiles.columns;
        caplets = Arrays.copyOfRange(smiles.caplets, columns.starts[term], columns.starts[term + 1]);
        String name = columns.terms.get(term).toString();
        surface = surfaceSlice(surfaceName, name);
        surface.addText("volType").set(smiles.volType.label());
        beta = surface.addNumber("beta");
        shift = surface.addNumber("shift");
        surface.addText("formula").set(caplets[0].smile.formula.label());
        surface.resize(caplets.length);
        ColumnBuffer fixingDate = surface.addTextColumn("fixingDate");
        ColumnBuffer time = surface.addNumberColumn("time");
        forward = surface.addNumberColumn("forward");
        alpha = surface.addNumberColumn("alpha");
        rho = surface.addNumberColumn("rho");
        nu = surface.addNumberColumn("nu");
        atmVol = surface.addNumberColumn("atmVol");
        rms = surface.addNumberColumn("rms");
        minStrike = surface.addNumberColumn("minStrike");
        maxStrike = surface.addNumberColumn("maxStrike");

        sensitivity = sensitivitySlice("sensitivity/" + surfaceName, name);
        sensitivity.resize(smiles.rows.size());
        quotes = sensitivity.addTextColumn("quote");
        List<ColumnBuffer> outputs = new ArrayList<>();
        for (int row = 0; row < caplets.length; row++) {
            fixingDate.set(row, fixingDate(row));
            time.set(row, caplets[row].smile.time);
            for (int output = Smile.ALPHA; output <= Smile.NU; output++) {
                outputs.add(sensitivity.addNumberColumn(Smile.OUTPUTS.get(output) + "@" + fixingDate(row)));
            }
        }
        if (smiles.settings.fitsBeta()) {
            outputs.add(sensitivity.addNumberColumn("beta"));
        }
        byQuote = outputs.toArray(ColumnBuffer[]::new);
        notes = new CapletNotes(smiles, term, caplets, fixingDate, surface);
    }

    String fixingDate(int row) {
        return smiles.columns.schedule.fixingDate(caplets[row].index).toString();
    }

    @Override
    protected boolean calibrate() {
        if (revision == smiles.revisions[term] && !isCold()) {
            return false;
        }
        revision = smiles.revisions[term];
        notes.write();
        beta.set(caplets[0].smile.beta);
        shift.set(caplets[0].smile.shift);
        smiles.rows.open(byQuote);
        int column = 0;
        for (int row = 0; row < caplets.length; row++) {
            writeRow(row);
            for (int output = Smile.ALPHA; output <= Smile.NU; output++) {
                smiles.derivatives.add(caplets[row], output, 1, byQuote[column++].array());
            }
        }
        if (column < byQuote.length) {
            smiles.derivatives.add(caplets[0], Smile.BETA, 1, byQuote[column].array());
        }
        smiles.rows.close(sensitivity, quotes);
        sensitivity.copyNotes(surface);
        return true;
    }

    private void writeRow(int row) {
        CapletSmile caplet = caplets[row];
        Smile smile = caplet.smile;
        forward.set(row, smile.forward);
        alpha.set(row, smile.alpha);
        rho.set(row, smile.rho);
        nu.set(row, smile.nu);
        atmVol.set(row, smile.atmVol);
        rms.set(row, caplet.rms);
        minStrike.set(row, caplet.density.minStrike(smile));
        maxStrike.set(row, caplet.density.maxStrike(smile));
    }
}
