package org.csid.core.internal.xrf.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.csid.core.internal.physics.LineGroup;
import org.csid.core.internal.xrf.config.Stripping;
import org.csid.core.internal.xrf.model.LinearFit.Penalty;

/**
 * What a spectrum's continuum is made of: a part that is known, and columns that are fitted with the peaks.
 *
 * @param flexible whether it can follow any smooth continuum, so that a misfit points to the peaks
 */
public record ContinuumBasis(double[] known, List<Column> columns, List<Penalty> penalties, boolean flexible) {
    /** A group with this share of a spectrum's counts may leave its element's edges in the continuum. */
    public static final double MAJOR_SHARE = 0.05;

    /** In keV. Little scatter is left below this, and the edges crowd under the peaks. */
    private static final double LOWEST_EDGE = 2.4;

    /** An edge's column fades over this many peak widths below it, where the spline takes over. */
    private static final double EDGE_REACH = 6;

    /** Compton scatter repeats an edge of the beam at this share of its energy for each keV lower, and blurred. */
    private static final double COMPTON_SHIFT = 1.6 / 511;

    private static final double COMPTON_BLUR = 0.012;

    public static ContinuumBasis spline(Response response, double[] counts) {
        var spline = new Spline(response);
        return new ContinuumBasis(new double[counts.length], spline.columns(), spline.penalties(counts), true);
    }

    /** With one more column, whose amplitude is expected to be about {@code spread}. */
    private ContinuumBasis with(Column column, double spread) {
        return new ContinuumBasis(
                known,
                Stream.concat(columns.stream(), Stream.of(column)).toList(),
                Stream.concat(penalties.stream(), Stream.of(new Penalty(columns.size(), new double[] {1 / spread})))
                        .toList(),
                flexible);
    }

    /** With a drop at each of these edges of the beam, as both kinds of scatter show it. */
    public ContinuumBasis withBeamEdges(List<Double> edges, Response response, double[] counts) {
        ContinuumBasis basis = this;
        for (double energy : edges) {
            basis = basis.withDrop(edge(response, energy), counts).withDrop(comptonEdge(response, energy), counts);
        }
        return basis;
    }

    /** With a drop that may take all of a continuum, unless it lies outside the fitted channels. */
    ContinuumBasis withDrop(Column drop, double[] continuum) {
        double level = drop.dot(continuum) / Arrays.stream(drop.values()).sum();
        return drop.to() > drop.from() && drop.to() < continuum.length ? with(drop, Math.max(1, level)) : this;
    }

    /** For the fit after one in which its columns started at {@code firstColumn}. */
    ContinuumBasis loosened(LinearFit fit, int firstColumn) {
        return new ContinuumBasis(
                known,
                columns,
                penalties.stream()
                        .map(penalty -> penalty.loosened(fit.valueOf(penalty.shifted(firstColumn))))
                        .toList(),
                flexible);
    }

    /** Those of a group's absorption edges that can show in a continuum. */
    public static double[] edgesOf(LineGroup group) {
        return Arrays.stream(group.edges())
                .filter(edge -> edge > LOWEST_EDGE && group.family() != LineGroup.Family.M)
                .toArray();
    }

    /** A drop of one count at an absorption edge of the sample. */
    public static Column edge(Response response, double energy) {
        return drop(response, energy, response.sigma(energy));
    }

    /** The same drop in the beam, as Compton scatter shows it. */
    public static Column comptonEdge(Response response, double energy) {
        return drop(
                response,
                energy / (1 + COMPTON_SHIFT * energy),
                Math.hypot(response.sigma(energy), COMPTON_BLUR * energy));
    }

    private static Column drop(Response response, double energy, double sigma) {
        double reach = EDGE_REACH * response.fwhm(energy);
        return Column.of(Arrays.stream(response.energies())
                .map(at -> at < energy - 4 * reach || at > energy + 5 * sigma
                        ? 0
                        : Response.shareAbove((at - energy) / sigma)
                                * Math.exp(-0.5 * Math.pow((at - energy) / reach, 2)))
                .toArray());
    }

    /** What stripping leaves, and a polynomial if the settings ask for one. */
    public static ContinuumBasis stripped(Stripping strip, ChannelGrid grid, double[] counts) {
        return new ContinuumBasis(
                Stripper.continuum(strip, grid, counts),
                polynomial(counts.length, strip.polynomialTerms()),
                List.of(),
                false);
    }

    public static List<Column> polynomial(int length, int terms) {
        double[] flat = new double[length];
        Arrays.fill(flat, 1);
        return modulated(flat, terms);
    }

    /** A shape times each of the first Legendre polynomials. */
    public static List<Column> modulated(double[] shape, int terms) {
        double[][] values = new double[terms][shape.length];
        for (int i = 0; i < shape.length; i++) {
            double x = 2.0 * i / (shape.length - 1) - 1;
            double previous = 0;
            double legendre = 1;
            for (int n = 0; n < terms; n++) {
                values[n][i] = shape[i] * legendre;
                double following = ((2 * n + 1) * x * legendre - n * previous) / (n + 1);
                previous = legendre;
                legendre = following;
            }
        }
        return Arrays.stream(values).map(Column::of).toList();
    }
}
