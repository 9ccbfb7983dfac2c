include { fileFlags ; launch } from '../shell'

process C3_CERTIFY {
    tag "${meta.tag}"
    label 'process_single'

    input:
    tuple val(meta), val(command), path(program, stageAs: 'program'),
        path(weights, stageAs: 'weights/*'),
        path(clusters, stageAs: 'clusters/*')

    output:
    tuple val(meta), path('certificate.json'), emit: certificate
    path 'versions.yml', emit: versions
    tuple val(meta), path('clusters.tsv', arity: '0..*'), emit: improved

    script:
    def args = task.ext.args ?: ''
    """
    ${launch('c3-certify', command, program, task.cpus)} \\
        ${fileFlags(weights: weights, clusters: clusters)} \\
        --output certificate.json \\
        ${args}
    """

    stub:
    """
    touch certificate.json versions.yml ${'--adopt-improved' in command.settings ? 'clusters.tsv' : ''}
    """
}
