include { C3_CERTIFY } from '../modules/certify/main'
include { C3_EVALUATE } from '../modules/evaluate/main'
include { C3_MODULES } from '../modules/modules/main'
include { C3_PERMUTE } from '../modules/permute/main'
include { C3_SUPPORT } from '../modules/support/main'
include { builtInEvidence ; gather ; ownEvidence ; tasksFor } from '../workflows/functions/runs'

// For each clustering: its gap, its null, the support of its genes, the evaluation and the modules.
workflow ASSESS {
    take:
    clustered

    main:
    C3_CERTIFY(tasksFor(clustered, 'certify') { run -> [run.files.weights, run.files.clusters] })
    certified = gather(clustered, 'certify', [certificate: C3_CERTIFY.out.certificate, improved: C3_CERTIFY.out.improved]).map { run ->
        run.files.improved ? run + [files: run.files + [clusters: run.files.improved.first()]] : run
    }
    C3_SUPPORT(tasksFor(certified, 'support') { run -> [run.files.clusters] + repeatedInputs(run) })

    scattered = clustered.flatMap { run ->
        def chunks = Math.max(1, Math.ceil(run.values.permutations / run.values.permutations_per_task) as int)
        (1..chunks).collect { chunk -> run + [chunk: chunk, chunks: chunks] }
    }
    C3_PERMUTE(tasksFor(scattered, 'permute') { run -> repeatedInputs(run) + [run.chunk, run.chunks] })
    nulls = C3_PERMUTE.out.chunk
        .map { meta, chunks, part -> [groupKey(meta, chunks), part] }
        .groupTuple()
        .map { key, parts -> [key.getGroupTarget(), parts.toSorted { part -> part.name }] }

    supported = gather(certified, 'support', [support: C3_SUPPORT.out.support, support_record: C3_SUPPORT.out.record])
    tested = gather(supported, 'permute', [null_distribution: nulls])
    C3_EVALUATE(
        tasksFor(tested, 'evaluate') { run ->
            def f = run.files
            [f.clusters, f.matrix, f.network, f.drivers, f.pathways, f.null_distribution, f.support, records(run)]
        }
    )
    C3_MODULES(
        tasksFor(tested, 'modules') { run ->
            def f = run.files
            [f.matrix, f.alterations, f.strata, f.weights, f.clusters, f.null_distribution, f.network, f.drivers, f.pathways]
        }
    )
    listed = gather(tested, 'modules', [modules: C3_MODULES.out.modules])

    emit:
    runs = gather(listed, 'evaluate', [evaluation: C3_EVALUATE.out.evaluation, summary: C3_EVALUATE.out.summary])
    versions = C3_CERTIFY.out.versions.mix(C3_SUPPORT.out.versions, C3_PERMUTE.out.versions, C3_EVALUATE.out.versions, C3_MODULES.out.versions)
}

def repeatedInputs(run) {
    def f = run.files
    return [f.matrix, f.alterations, f.strata, f.network_evidence, f.expression_evidence] + ownEvidence(run)
}

// The files whose records go into summary.json.
def records(run) {
    def f = run.files
    def early = [f.select_record, f.cohort_record, f.exclusivity, builtInEvidence(run).values().toList(), f.weights, f.lp]
    def late = [f.round_record, f.certificate, f.null_distribution?.first(), f.support_record]
    return (early + late).flatten().findAll { path -> path != null }
}
