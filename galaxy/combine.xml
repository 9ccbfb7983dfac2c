<tool id="c3tools_combine" name="C3 combine" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>exclusivity and other evidence into weights</description>
    <macros>
        <import>macros.xml</import>
        <import>analysis_macros.xml</import>
    </macros>
    <expand macro="requirements"/>
    <expand macro="version_command"/>
    <command detect_errors="exit_code" oom_exit_code="137"><![CDATA[
        #set $files = [('--exclusivity=', $exclusivity), ('--network=', $network), ('--expression=', $expression)]
        @OWN_EVIDENCE_FILES@
        @LINK_FILES@
        c3-combine
            $file_arguments
            @SHARES@
            --prior $prior
            --format $format
            --output pairs
    ]]></command>
    <inputs>
        <param argument="--exclusivity" type="data" format="@PAIR_FORMATS@" label="Exclusivity" help="From C3 exclusivity."/>
        <expand macro="stage_evidence"/>
        <expand macro="evidence_and_shares"/>
        <expand macro="prior"/>
        <expand macro="pair_format"/>
    </inputs>
    <outputs>
        <expand macro="pair_output"/>
    </outputs>
    <tests>
        <test expect_num_outputs="1">
            <param name="exclusivity" value="exclusivity.npz" ftype="npz"/>
            <repeat name="own_evidence">
                <param name="source" value="curated"/>
                <param name="evidence" value="own_evidence.tsv" ftype="tabular"/>
            </repeat>
            <repeat name="shares">
                <param name="source" value="coverage"/>
                <param name="share" value="3"/>
            </repeat>
            <repeat name="shares">
                <param name="source" value="curated"/>
                <param name="share" value="1"/>
            </repeat>
            <param name="format" value="tsv"/>
            <output name="output" ftype="tabular">
                <assert_contents>
                    <has_n_lines n="191"/>
                    <has_text_matching expression="^gene_a\tgene_b\t.*part_curated"/>
                </assert_contents>
            </output>
            <assert_stderr>
                <has_text text="curated 0.25"/>
            </assert_stderr>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Mixes the exclusivity of each pair of genes with any other evidence that they act together. The
result is the *weights* that C3 LP and C3 cluster work on. Run it even if exclusivity is your only
evidence.

Each source has a *share* of the positive weight; the exclusivity's is called ``coverage``, as in
the paper. The default shares depend on the exclusivity model, and are in the job's details
(standard error). Larger shares for the network favour what is already known.

The weights also carry the *help* that the evidence gives to a module's significance. Set it to the
same value in C3 permute and C3 pairs.

@HELP_OWN_EVIDENCE@

@HELP_STAGES@
    ]]></help>
    <expand macro="citations"/>
</tool>
