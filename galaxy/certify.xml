<tool id="c3tools_certify" name="C3 certify" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>how close clusters are to the best possible</description>
    <macros>
        <import>macros.xml</import>
        <import>analysis_macros.xml</import>
    </macros>
    <expand macro="requirements"/>
    <expand macro="version_command"/>
    <command detect_errors="exit_code" oom_exit_code="137"><![CDATA[
        #set $files = [('--weights=', $weights), ('--clusters=', $clusters)]
        @LINK_FILES@
        c3-certify
            $file_arguments
            --max-size $max_size
            --time-limit $time_limit
            #if $improved_out
                --improved-out improved.tsv
            #end if
            $adopt_improved
            --output certificate.json
    ]]></command>
    <inputs>
        <expand macro="weights"/>
        <expand macro="clusters"/>
        <expand macro="max_size"/>
        <expand macro="certify_time_limit" argument="--time-limit"/>
        <param argument="--improved-out" type="boolean" checked="false" label="Also output the best clusters met on the way" help="They are the given ones, unless the proof turned up better."/>
        <param argument="--adopt-improved" type="boolean" truevalue="--adopt-improved" falsevalue="" checked="false" label="Describe those best clusters in the certificate" help="Choose this, with the option above, if you go on with them in place of the given ones."/>
    </inputs>
    <outputs>
        <data name="output" format="json" from_work_dir="certificate.json" label="${tool.name} on ${on_string}: certificate"/>
        <data name="improved" format="tabular" from_work_dir="improved.tsv" label="${tool.name} on ${on_string}: improved clusters">
            <filter>improved_out</filter>
        </data>
    </outputs>
    <tests>
        <test expect_num_outputs="2">
            <param name="weights" value="weights.npz" ftype="npz"/>
            <param name="clusters" value="clusters.tsv" ftype="tabular"/>
            <param name="improved_out" value="true"/>
            <output name="output" ftype="json">
                <assert_contents>
                    <has_text_matching expression="&quot;gain_upper_bound&quot;: [1-9]"/>
                    <has_text_matching expression="&quot;gap&quot;: (0\.0|[0-9.]+e-)"/>
                </assert_contents>
            </output>
            <output name="improved" ftype="tabular">
                <assert_contents>
                    <has_n_lines n="21"/>
                    <expand macro="has_planted_clusters"/>
                </assert_contents>
            </output>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Proves how much better any other clusters of the same maximum size could be. The clusters may come
from C3 or from anywhere else.

The certificate has the ``gain`` of your clusters (the positive minus the negative weight inside
them), a ``gain_upper_bound`` that no clusters can exceed, and the ``gap`` between the two. A gap of
0.01 means that no clusters are more than about 1% better.

This is about the search, not the biology: a gap of 0 does not make a module significant. Give the
certificate to C3 evaluate as a record, and the report will state it.

@HELP_STAGES@
    ]]></help>
    <expand macro="citations"/>
</tool>
