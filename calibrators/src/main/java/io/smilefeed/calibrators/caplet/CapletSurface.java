package io.smilefeed.calibrators.caplet;

import io.smilefeed.calibrators.curve.CapletSchedule;
import io.smilefeed.calibrators.curve.Curves;
import io.smilefeed.calibrators.curve.IndexCurves;
import io.smilefeed.calibrators.graph.Input;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.config.IndexConvention;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.quote.VolType;
import io.smilefeed.core.slice.Channel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The caplet strips of one index in a plan, or what they wait for. */
public final class CapletSurface {
    private final CapGrid grid;
    private final Optional<IndexCurves> curves;
    private final Optional<String> waitingNote;
    private final List<CapletStrip> strips = new ArrayList<>();
    private final Set<Term> terms = new TreeSet<>();
    private @Nullable CapletPricer pricer;

    private CapletSurface(Plan plan, CapGrid grid) {
        this.grid = grid;
        curves = Curves.of(plan, grid.index);
        if (curves.isEmpty()) {
            waitingNote = Optional.of(Curves.waitingNote(grid.index));
        } else if (grid.volType == VolType.SHIFTED_LOGNORMAL && grid.shift.isEmpty()) {
            waitingNote =
                    Optional.of("Waiting for CAPFLOOR/SHIFT/" + plan.market().currency() + "/" + grid.index.tenor()
                            + ", the shift of the shifted lognormal vols.");
        } else {
            waitingNote = Optional.empty();
        }
        grid.columns.forEach(column -> terms.addAll(column.terms()));
    }

    /** Declares the strips of each index that has cap quotes, or finds them if {@link CapletModel} has. */
    public static List<CapletSurface> all(Plan plan) {
        List<CapletSurface> surfaces = CapGrid.all(plan).stream()
                .map(grid -> new CapletSurface(plan, grid))
                .filter(surface -> !surface.grid.columns.isEmpty())
                .toList();
        Map<String, CapletSurface> bySurface = new HashMap<>();
        surfaces.forEach(surface -> bySurface.put(CapletModel.surface(surface.index()), surface));
        Function<CapColumn, CapletSurface> surfaceOf =
                column -> Objects.requireNonNull(bySurface.get(column.surface()));

        List<List<CapColumn>> groups =
                pairUp(surfaces.stream().flatMap(CapletSurface::readyColumns).toList());
        for (List<CapColumn> group : groups) {
            for (CapColumn column : group) {
                group.forEach(each -> surfaceOf.apply(column).adopt(each.terms()));
            }
        }
        for (CapletSurface surface : surfaces) {
            if (surface.waitingNote().isEmpty()) {
                surface.declarePricer(plan);
            }
        }
        for (List<CapColumn> group : groups) {
            List<CapletPricer> pricers = group.stream()
                    .map(column -> surfaceOf.apply(column).pricer())
                    .toList();
            declare(plan, group, pricers)
                    .strips
                    .forEach(strip -> surfaceOf.apply(strip.column).strips.add(strip));
        }
        surfaces.forEach(surface -> surface.strips.sort(
                Comparator.comparing(CapletStrip::isRelative).thenComparingDouble(CapletStrip::strike)));
        return surfaces;
    }

    public IndexConvention index() {
        return grid.index;
    }

    public VolType volType() {
        return grid.volType;
    }

    /** The quote of the shift, if the vols are shifted. */
    public Optional<Quote<?>> shift() {
        return grid.shift;
    }

    /** The cap terms in order, with those that another tenor's caps supply. Each holds at least one caplet. */
    public List<Term> terms() {
        return List.copyOf(terms);
    }

    /** Present while there is no schedule and no strip. */
    public Optional<String> waitingNote() {
        return waitingNote.or(() -> terms.isEmpty() ? Optional.of(faults(grid.columns.get(0))) : Optional.empty());
    }

    public CapletSchedule schedule() {
        return pricer().schedule;
    }

    /** In order of strike, with the relative ones last. */
    public List<CapletStrip> strips() {
        return Collections.unmodifiableList(strips);
    }

    /** Declares a failed slice for each column that has no strip, under a prefix to the surface's name. */
    void declareWaiting(Plan plan, Channel channel, String prefix) {
        for (CapColumn column : grid.columns) {
            if (column.quotes().isEmpty() || waitingNote.isPresent()) {
                String note = column.quotes().isEmpty() ? faults(column) : waitingNote.orElseThrow();
                plan.waiting(channel, prefix + column.surface(), column.name(), column.quotes(), note);
            }
        }
    }

    private CapletPricer pricer() {
        return Objects.requireNonNull(pricer, "this surface is waiting");
    }

    private void declarePricer(Plan plan) {
        CapletSchedule schedule = Curves.caplets(plan, curves.orElseThrow(), Collections.max(terms));
        String id = "the " + grid.volType.label() + " prices on " + schedule.id();
        List<Input> inputs = new ArrayList<>(List.of(schedule));
        grid.shift.ifPresent(inputs::add);
        pricer = plan.find(id, CapletPricer.class)
                .orElseGet(() -> plan.node(id, inputs, () -> new CapletPricer(schedule, grid.volType, grid.shift)));
    }

    private Stream<CapColumn> readyColumns() {
        return grid.columns.stream()
                .filter(column -> waitingNote.isEmpty() && !column.quotes().isEmpty());
    }

    private void adopt(List<Term> others) {
        others.stream().filter(grid::hasCaplets).forEach(terms::add);
    }

    /** Each column alone, or with the one that continues it on twice the tenor. */
    private static List<List<CapColumn>> pairUp(List<CapColumn> columns) {
        List<CapColumn> left = new ArrayList<>(columns);
        left.sort(Comparator.comparing(column -> column.index().tenor()));
        List<List<CapColumn>> groups = new ArrayList<>();
        while (!left.isEmpty()) {
            CapColumn column = left.remove(0);
            int partner = IntStream.range(0, left.size())
                    .filter(i -> column.isContinuedBy(left.get(i)))
                    .findFirst()
                    .orElse(-1);
            groups.add(partner < 0 ? List.of(column) : List.of(column, left.remove(partner)));
        }
        return groups;
    }

    private static StripNode declare(Plan plan, List<CapColumn> columns, List<CapletPricer> pricers) {
        String id = columns.stream().map(CapColumn::key).collect(Collectors.joining(" and "));
        List<Input> inputs = new ArrayList<>();
        pricers.forEach(each -> inputs.addAll(List.of(each.schedule, each)));
        columns.forEach(column -> inputs.addAll(column.quotes()));
        return plan.find(id, StripNode.class)
                .orElseGet(
                        () -> plan.node(id, inputs, columns, () -> new StripNode(columns, pricers, plan.settings())));
    }

    private static String faults(CapColumn column) {
        return column.notes().stream().map(CapColumn.Note::text).collect(Collectors.joining(" "));
    }
}
