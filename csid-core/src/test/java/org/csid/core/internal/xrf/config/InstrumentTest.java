package org.csid.core.internal.xrf.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import org.csid.core.Dataset;
import org.csid.core.SharedData;
import org.csid.core.Spectrum;
import org.csid.core.convert.Converter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values were read from the files' headers with a pager or h5py. A 0 means that none is given. */
class InstrumentTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "standards/m6-point.spx, Rh, 50, 0, Si, 0.045",
        "standards/m4-fe.msa, , 0, 0, Si, 0.045",
        "standards/xgt-zirconia.txt, , 30, 0, , 0",
        "standards/tracer4-sdo1-15kv.csv, , 15, 0, , 0",
        "standards/epsilon-oreas24b-50kv-ag.mp2, Ag, 50, 0, Si, 0",
        "standards/amptek-pb.mca, , 0, 0, , 0",
        "spectra/xrf_spectra.mca, , 0, 11.8, , 0",
        "cubes/diamond-nxfluo.nxs, , 0, 11, , 0",
        "cubes/diamond-i18.nxs, , 0, 13, , 0",
        "cubes/16x16_12bit_packed_8bit.bcf, , 0, 0, Si, 0.045",
        "maps/pyxrf.h5, , 0, 30, , 0",
        "maps/larch_all.h5, , 0, 30, , 0",
        "maps/2xfm_0010.mda.h50, , 0, 10, , 0",
        "maps/core_shell.hspy, , 0, 0, , 0"
    })
    void readsMeasuredFiles(String name, String anode, double kilovolts, double beam, String sensor, double thickness) {
        Path file = SharedData.path(name);
        Path scan = folder.resolve("scan.csid");
        Converter.from(file).write(scan);
        try (Dataset dataset = Dataset.open(scan)) {
            Instrument stated = Instrument.of(dataset.scan().metadata());
            assertStates(stated, anode, kilovolts, beam, sensor, thickness);
            if (Spectrum.isText(file)) {
                assertThat(Instrument.of(Spectrum.read(file).metadata())).isEqualTo(stated);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    XrfHeader.Anode | 42 | Mo | 0 | 0 | | 0
                    ANODE | 45   its atomic number | Rh | 0 | 0 | | 0
                    XrfHeader.Voltage | 4,5E1 | | 45 | 0 | | 0
                    Voltage(kV) | 50 | | 50 | 0 | | 0
                    tube_voltage | 40000 V | | 40 | 0 | | 0
                    /entry/beam/incident_energy | 17.4 keV | | 0 | 17.4 | | 0
                    EDSDET | GEBEW | | 0 | 0 | Ge | 0
                    /entry/detector/sensor_thickness | 0.00035 m | | 0 | 0 | | 0.035
                    """)
    void readsUnitsAndRemarks(
            String key, String value, String anode, double kilovolts, double beam, String sensor, double thickness) {
        assertStates(Instrument.of(Map.of(key, value)), anode, kilovolts, beam, sensor, thickness);
    }

    @ParameterizedTest
    @CsvSource({
        "Anode, 0",
        "Anode, 45.5",
        "Anode, He",
        "Anode, ''",
        "BEAMKV, -50",
        "BEAMKV, 1e999",
        "BEAMKV, NaN",
        "kV, ...",
        "beam_energy, 500",
        "beam_energy, 280 eV",
        "TACTLYR, 0",
        "Detector, Signal 2",
        "ENVIRONMENT, =\"x\" (Mono Energy)"
    })
    void leavesOutOddValues(String key, String value) {
        assertThat(Instrument.of(Map.of(key, value))).isEqualTo(Instrument.UNKNOWN);
    }

    @Test
    void staysWithTheSettingsButIsNotSavedWithThem() {
        Instrument stated = Instrument.of(Map.of("tube_anode", "W"));
        FitConfig config = FitConfig.DEFAULT.withInstrument(stated);
        assertThat(config.withCalibration(0, 0.01).instrument().anode()).hasValue("W");
        assertThat(config.toJson()).isEqualTo(FitConfig.DEFAULT.toJson());
    }

    private static void assertStates(
            Instrument stated, String anode, double kilovolts, double beam, String sensor, double thickness) {
        assertThat(stated.anode().orElse(null)).isEqualTo(anode);
        assertThat(stated.kilovolts().orElse(0)).isCloseTo(kilovolts, within(1e-9));
        assertThat(stated.beamEnergy().orElse(0)).isCloseTo(beam, within(1e-3));
        assertThat(stated.detector().orElse(null)).isEqualTo(sensor);
        assertThat(stated.sensorThickness().orElse(0)).isCloseTo(thickness, within(1e-9));
    }
}
