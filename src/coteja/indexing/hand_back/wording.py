"""The words of a hand-back. A key that begins with a system's name takes the plain one's place.

In a section of README.txt the first line is the title, and an indented line is a command.
"""

from coteja.language import _

PHRASES = {
    # The summary
    "nothing": _("There is nothing to hand back."),
    "count_new": _("New records: {count:,}."),
    "count_updated": _("Updated: {count:,}."),
    "count_renamed": _("Renamed: {count:,}."),
    "count_merged": _("Merged: {count:,}."),
    "count_withdrawn": _("Withdrawn: {count:,}."),
    "count_relations": _("Relations: {count:,}."),
    "count_by_hand": _("Steps by hand: {count:,}."),
    "no_export": _(
        "WARNING: coteja has no export from {system}, so it takes every record for a"
        " new one. If {system} already has authority records, stop: export them,"
        " import them into coteja and hand back again."
    ),
    "unsure_export": _(
        "WARNING: the imported records are in {system}'s format, but do not show that"
        " it wrote them. Go on only if they are the ones in your {system}."
    ),
    "not_agents": _(
        "Places and subjects left out, as they are not authority records in {system}: {count:,}."
    ),
    # Steps by hand
    "number": _("no. {number} in {system}"),
    "step_record": _("{record}"),
    "step_rename": _("{record} is now called: {text}"),
    "step_merge": _("{record} goes into {other}"),
    "step_relate": _("Add: {record} {text} {other}"),
    "step_unrelate": _("Remove: {record} {text} {other}"),
    "step_revise_relation": _("Leave with only these details: {record} {text} {other}"),
    "step_restore_relation": _("If the merge has lost it, add: {record} {text} {other}"),
    "step_relate_as": _("In {record}, add {other} as {text}"),
    "step_unrelate_as": _("In {record}, remove {other} as {text}"),
    "as_superior": _("its superior"),
    "as_subordinate": _("its subordinate"),
    "as_predecessor": _("its predecessor"),
    "as_successor": _("its successor"),
    "as_hierarchical": _("a hierarchical relation"),
    "as_temporal": _("a temporal relation"),
    "as_family": _("a family relation"),
    "as_associative": _("an associative relation"),
    "change_set": _("{field}, write: {value}"),
    "change_clear": _("{field}: leave it empty"),
    "change_add": _("{field}, add: {value}"),
    "change_remove": _("{field}, remove: {value}"),
    "type_person": _("person"),
    "type_family": _("family"),
    "type_corporate": _("corporate entity"),
    "type_place": _("place"),
    "type_subject": _("subject"),
    # Fields
    "field_typeOfEntity": _("Type of entity"),
    "field_authorizedFormOfName": _("Authorized form of name"),
    "field_parallelFormsOfName": _("Parallel forms of name"),
    "field_standardizedFormsOfName": _("Standardized forms of name"),
    "field_otherFormsOfName": _("Other forms of name"),
    "field_corporateBodyIdentifiers": _("Identifiers for corporate bodies"),
    "field_datesOfExistence": _("Dates of existence"),
    "field_history": _("History"),
    "field_places": _("Places"),
    "field_legalStatus": _("Legal status"),
    "field_functions": _("Functions, occupations and activities"),
    "field_mandates": _("Mandates"),
    "field_internalStructures": _("Structure or genealogy"),
    "field_generalContext": _("General context"),
    "field_descriptionIdentifier": _("Authority record identifier"),
    "field_institutionIdentifier": _("Institution identifier"),
    "field_rules": _("Rules and conventions"),
    "field_status": _("Status"),
    "field_levelOfDetail": _("Level of detail"),
    "field_sources": _("Sources"),
    "field_maintenanceNotes": _("Maintenance notes"),
    "field_actorOccupations": _("Occupations"),
    "field_actorOccupationNotes": _("Note on the occupation"),
    "field_subjectAccessPoints": _("Subject access points"),
    "field_placeAccessPoints": _("Place access points"),
    "field_description": _("Description"),
    "field_date": _("Date"),
    "field_startDate": _("Start"),
    "field_endDate": _("End"),
    "field_agentName": _("Authorized name"),
    "field_agentType": _("Type (to change it, create another agent and merge the two)"),
    "field_agentHistory": _("Biographical or historical note"),
    "field_recordId": _("Record ID"),
    "field_otherNames": _("Name forms"),
    "field_identifiers": _("Identifiers"),
    # AtoM
    "atom_backup": _(
        "Make a backup\n"
        "Run the commands in AtoM's folder, on its server; copy this folder there"
        " under the name hand-back. They assume that the database and its user are"
        " called atom.\n"
        "    mysqldump -u atom -p atom > before-coteja.sql\n"
        "If anyone has changed authority records in AtoM since the last export, stop:"
        " export them, import them into coteja and hand back again. Take the steps in"
        " order, load each file only once, and do not save it from a spreadsheet."
    ),
    "atom_updates": _(
        "Load the updates\n"
        "Each row has the name that the record has in AtoM today, and only what is to"
        " be changed or added.\n"
        "    php symfony csv:authority-import --update=match-and-update"
        " --skip-unmatched hand-back/updates.csv"
    ),
    "atom_new": _(
        "Load the new records\n"
        "    php symfony csv:authority-import --skip-matched hand-back/new.csv"
    ),
    "atom_relations": _(
        "Load the new relations\n"
        "    php symfony csv:authority-relation-import hand-back/relations.csv\n"
        "If one end has the name of an archival institution, a donor or a user of"
        " AtoM, check that relation: AtoM takes the first that it finds."
    ),
    "atom_task_edit": _(
        "Edit by hand\n"
        "The importer cannot tell namesakes apart, removes nothing, and alters some"
        " texts. Open each record (Browse > Authority records) and press Edit."
    ),
    "atom_task_rename": _(
        "Rename by hand\n"
        "The importer would double these. Edit the authorized form of name;"
        " descriptions stay with the record."
    ),
    "atom_task_create": _(
        "Create by hand\n"
        "Another record has the same name, or the importer would alter it. Use Add >"
        " Authority records, and do not leave out the identifier: coteja will know"
        " the record by it."
    ),
    "atom_task_merge": _(
        "Merge\n"
        "First type this line, which looks up a record's slug, the last part of its"
        " address:\n"
        '    slug() {{ mysql -N -u atom -p atom -e "SELECT slug FROM slug WHERE'
        ' object_id = $1"; }}\n'
        "Each pair's command moves the descriptions to the record that stays. Then"
        " open the first record, check that it has no descriptions left, nor"
        " accessions, functions, images or translations that you want, and press"
        " Delete."
    ),
    "atom_merge_by_number": _(
        'php symfony actor:move-description-relations "$(slug {old})" "$(slug {new})"'
    ),
    "atom_merge_by_name": _(
        "php symfony actor:move-description-relations SLUG-OF-THE-FIRST SLUG-OF-THE-SECOND"
    ),
    "atom_task_relate": _(
        "Relate by hand\n"
        "Edit the SECOND record and, in its Relationships area, give the first as the"
        " related entity, with that type of relationship. Done the other way round,"
        " the relation would be reversed."
    ),
    "atom_export_again": _(
        "Reindex, and export again\n"
        "    php symfony search:populate\n"
        "    mkdir new-export && php symfony csv:authority-export new-export\n"
        "Import that whole folder into coteja, in one go:\n"
        "    coteja import new-export\n"
        "That is how coteja learns what has been done. Until then, another hand-back"
        " would repeat this one."
    ),
    # Koha
    "koha_backup": _(
        "Make a backup\n"
        "Run the commands in this folder, copied to Koha's server. For INSTANCE,"
        " write the name of yours (koha-list shows it).\n"
        "    sudo koha-dump INSTANCE\n"
        "If anyone has changed authorities in Koha since the last export, stop:"
        " export them, import them into coteja and hand back again. Take the steps in"
        " order, and load each file only once."
    ),
    "koha_updates": _(
        "Load the updates and renames\n"
        "Koha looks each record up by its number, so its index must be up to date.\n"
        "    sudo koha-shell INSTANCE -c"
        ' "/usr/share/koha/bin/migration_tools/bulkmarcimport.pl --authorities -m'
        ' MARCXML --update --match Local-Number,001 --file $PWD/updates.xml"\n'
        "Koha corrects the headings of the linked bibliographic records. If they are"
        " more than AuthorityMergeLimit, it leaves that to its merge_authorities.pl"
        " job."
    ),
    "koha_new": _(
        "Load the new records\n"
        "    sudo koha-shell INSTANCE -c"
        ' "/usr/share/koha/bin/migration_tools/bulkmarcimport.pl --authorities -m'
        ' MARCXML --insert --file $PWD/new.xml"\n'
        "Koha gives them its own numbers. Do not delete the 035 that begins with"
        " (coteja): coteja will know them by it."
    ),
    "koha_task_create": _(
        "Tell namesakes apart\n"
        "Koha already has these headings, and loading them would double them. In"
        " coteja, merge each with the existing one, or add dates or another"
        " qualifier: it will go in the next hand-back."
    ),
    "koha_task_merge": _(
        "Merge in Koha\n"
        "Open each address in the staff interface. Choose the record that stays as"
        " the reference, add no field of the other (it has them already) and press"
        " Merge. Koha moves the bibliographic records to the one that stays, and"
        " deletes the other."
    ),
    "koha_merge_by_number": _("/cgi-bin/koha/authorities/merge.pl?authid={new}&authid={old}"),
    "koha_merge_by_name": _("Find both under Authorities, and press Actions > Merge on each."),
    "koha_export_again": _(
        "Export again\n"
        '    sudo koha-shell INSTANCE -c "/usr/share/koha/bin/export_records.pl'
        ' --record-type=auths --format=xml --filename=/tmp/authorities.xml"\n'
        "Import that file into coteja:\n"
        "    coteja import authorities.xml\n"
        "That is how coteja learns what has been done, and the numbers of the new"
        " records. Until then, another hand-back would repeat this one."
    ),
    # ArchivesSpace
    "archivesspace_backup": _(
        "Make a backup\n"
        "In ArchivesSpace's folder, on its server:\n"
        "    scripts/backup.sh --mysqldump --output before-coteja.zip\n"
        "If anyone has created or changed agents since the last export, stop: export"
        " them, import them into coteja and hand back again."
    ),
    "archivesspace_new": _(
        "Load the new agents\n"
        "Under Create > Background Job > Import Data, choose the type EAC-CPF and add"
        " every file of the folder new. Do it only once. They carry no relations,"
        " because the importer would create another agent for each."
    ),
    "archivesspace_task_edit": _(
        "Edit by hand\n"
        "The importer does not update agents: it doubles them. Open each one and"
        " press Edit."
    ),
    "archivesspace_task_rename": _(
        "Rename by hand\nEdit the authorized name form; resources stay with the agent."
    ),
    "archivesspace_task_create": _(
        "Create by hand\n"
        "An agent has this name already, or a name is over the importer's 255"
        " characters. If this really is a new agent, create it, and do not leave out"
        " the record ID: coteja will know it by that."
    ),
    "archivesspace_task_merge": _(
        "Merge in ArchivesSpace\n"
        "Open the agent that stays, which is the second, press Merge and choose the"
        " first. ArchivesSpace moves its links to the one that stays, and deletes it."
    ),
    "archivesspace_task_relate": _("Relate by hand\nEdit the agent, under Related Agents."),
    "archivesspace_export_again": _(
        "Export again\n"
        "Gather the EAC-CPF of every agent in one folder (Download EAC-CPF on each,"
        " or /repositories/N/archival_contexts/ in the API), and import it into"
        " coteja:\n"
        "    coteja import agents\n"
        "That is how coteja learns what has been done. Until then, another hand-back"
        " would repeat this one."
    ),
    # Any system
    "task_withdraw": _(
        "Withdraw by hand\n"
        "These records are withdrawn in coteja. Move their descriptions to another"
        " record before you delete them, or those would lose the link."
    ),
}
