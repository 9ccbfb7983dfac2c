<toolbox tool_path="${tool_conf_dir}">
    <section id="c3tools" name="C3: exclusive gene modules">
        <tool file="run.xml"/>
        <tool file="simulate.xml"/>
        <label id="c3tools_stages" text="Stage by stage"/>
        <tool file="select.xml"/>
        <tool file="mutmatrix.xml"/>
        <tool file="pairs.xml"/>
        <tool file="test.xml"/>
        <tool file="weights_exclusivity.xml"/>
        <tool file="weights_network.xml"/>
        <tool file="weights_expression.xml"/>
        <tool file="combine.xml"/>
        <tool file="lp.xml"/>
        <tool file="round.xml"/>
        <tool file="certify.xml"/>
        <tool file="permute.xml"/>
        <tool file="support.xml"/>
        <tool file="modules.xml"/>
        <tool file="evaluate.xml"/>
        <tool file="compare.xml"/>
        <tool file="report.xml"/>
    </section>
</toolbox>
