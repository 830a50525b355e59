<?xml version="1.0" encoding="UTF-8"?>
<!--
  The one list of ZeroDel's components and supported Tetrad versions.
  Tetrad itself reads no descriptor: it finds the components by their annotations. ZeroDel reads this file to register
  its parameters with Tetrad and to choose a plugin jar, and a test holds it equal to what Tetrad's scan finds.
-->
<plugin name="ZeroDel" format="1">

  <!-- A jar belongs to the last generation whose marker class it holds. -->
  <generation from="7.6.6" jar="zerodel-plugin-7.6.6.jar" marker="edu.cmu.tetrad.algcomparison.utils.UsesScoreWrapper"/>
  <generation from="7.6.9" jar="zerodel-plugin-7.6.9.jar" marker="edu.cmu.tetrad.algcomparison.utils.TakesScoreWrapper"/>
  <generation from="7.6.11" jar="zerodel-plugin-7.6.11.jar" marker="edu.cmu.tetrad.algcomparison.utils.AcceptsKnowledge"/>

  <!-- The newest release that the plugin has been run with, and a commit of py-tetrad that has been run with both. -->
  <tried tetrad="7.6.10" py-tetrad="2b1993c"/>

  <!--
    Parameters that do not start with zeroDel are Tetrad's own. Those that are options of a run are declared in
    org.zerodel.option.Flags, and a component that lists no parameters takes all of those. The rest are declared below.
    The simulator's workbench opens on the first test and the first score, so those must suit its data.
  -->
  <component kind="test" command="zerodel-calibrated-test" name="ZeroDel Calibrated Test"
             class="edu.cmu.tetrad.algcomparison.independence.zerodel.ZeroDelCalibrated"
             parameters="alpha zeroDelDeletion zeroDelUntestable zeroDelNormalize zeroDelCovariates"/>
  <component kind="test" command="zerodel-fisher-z-test" name="ZeroDel Fisher Z Test"
             class="edu.cmu.tetrad.algcomparison.independence.zerodel.ZeroDelFisherZ"
             parameters="alpha zeroDelDeletion zeroDelUntestable zeroDelNormalize zeroDelCovariates"/>
  <component kind="test" command="zerodel-kci-test" name="ZeroDel KCI Test"
             class="edu.cmu.tetrad.algcomparison.independence.zerodel.ZeroDelKci"
             parameters="alpha zeroDelDeletion zeroDelUntestable zeroDelNormalize zeroDelCovariates zeroDelKciCells zeroDelSeed"/>
  <component kind="test" command="zerodel-counts-test" name="ZeroDel Counts Test"
             class="edu.cmu.tetrad.algcomparison.independence.zerodel.ZeroDelCounts"
             parameters="alpha zeroDelHidden zeroDelCovariates"/>
  <component kind="score" command="zerodel-calibrated-score" name="ZeroDel Calibrated Score"
             class="edu.cmu.tetrad.algcomparison.score.zerodel.ZeroDelCalibratedScore"
             parameters="penaltyDiscount zeroDelDeletion zeroDelUntestable zeroDelNormalize zeroDelCovariates"/>
  <component kind="score" command="zerodel-fisher-z-score" name="ZeroDel Fisher Z Score"
             class="edu.cmu.tetrad.algcomparison.score.zerodel.ZeroDelFisherZScore"
             parameters="penaltyDiscount zeroDelDeletion zeroDelUntestable zeroDelNormalize zeroDelCovariates"/>
  <component kind="score" command="zerodel-counts-score" name="ZeroDel Counts Score"
             class="edu.cmu.tetrad.algcomparison.score.zerodel.ZeroDelCountsScore"
             parameters="penaltyDiscount zeroDelHidden zeroDelCovariates"/>
  <component kind="algorithm" command="zerodel-local" name="ZeroDel Local Search"
             class="edu.cmu.tetrad.algcomparison.algorithm.zerodel.ZeroDelLocal"/>
  <component kind="algorithm" command="zerodel-fges" name="ZeroDel FGES"
             class="edu.cmu.tetrad.algcomparison.algorithm.zerodel.ZeroDelFges"
             parameters="zeroDelDepth"/>
  <component kind="simulation" command="zerodel-dropout" name="ZeroDel Dropout Simulation"
             class="org.zerodel.tetrad.plugin.DropoutSimulation"
             parameters="zeroDelValues zeroDelScenario zeroDelKnockDowns zeroDelDropout zeroDelRate zeroDelOracle sampleSize numRuns differentGraphs seed"/>

  <parameter name="zeroDelKciCells" type="integer" default="200" min="20" max="5000"
             label="Most cells in one KCI test (20 to 5000)">
    KCI sees a random sample of the cells kept. Its time grows with the cube of this number.
  </parameter>
  <parameter name="zeroDelValues" type="string" default="gaussian"
             label="True expression (gaussian, lognormal, counts, umi)">
    A linear Gaussian model, its exponential, or Poisson counts of that with varying depth. umi is like 10x data.
  </parameter>
  <parameter name="zeroDelScenario" type="string" default="plain"
             label="With umi: scenario (plain, shallow, hidden, types, all, null)">
    shallow has a quarter of the counts, hidden five programmes, and types four cell types. all has programmes, types
    and saturating regulation. null has programmes and types, and takes the edges out of the graph.
  </parameter>
  <parameter name="zeroDelKnockDowns" type="double" default="0" min="0" max="1"
             label="With umi: share of cells with a knock-down (0 to 1)">
    In each of these cells, one gene that has targets is lowered by 2.5 standard deviations.
  </parameter>
  <parameter name="zeroDelDropout" type="string" default="auto"
             label="Dropout mechanism (auto, truncation, fixed, logistic, ...)">
    One of none, fixed, truncation, logistic, paper-logistic, probit, michaelis-menten, other-gene, boolode.
    auto is truncation, or none with umi.
  </parameter>
  <parameter name="zeroDelRate" type="double" default="0.5" min="0" max="0.99"
             label="Dropout rate (0 to 0.99)">
    Each gene's expected share of dropouts.
  </parameter>
  <parameter name="zeroDelOracle" type="boolean" default="false"
             label="Yes, to give the true expression instead of the observed">
    With the same seed this is the same draw, before dropout.
  </parameter>
</plugin>
