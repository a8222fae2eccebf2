package io.trunkline.twin.twins;

import jakarta.persistence.LockModeType;
import java.util.Collection;
import java.util.List;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.data.jpa.repository.Query;

interface TwinRows extends JpaRepository<TwinRow, String> {
    @Lock(LockModeType.PESSIMISTIC_WRITE)
    @Query("from TwinRow where id in :ids or busKey in :busKeys order by id")
    List<TwinRow> lock(Collection<String> ids, Collection<String> busKeys);

    /** An empty text or array stands for any. */
    @NativeQuery("""
            select * from twin
            where id > :after
              and (cardinality(:ids) = 0 or id = any(:ids))
              and (:type = '' or type = lower(:type))
              and (:area = '' or area = :area)
              and labels @> cast(:labels as jsonb)
              and (:agent = '' or split_part(bus_key, '/', 1) = :agent)
              and (:bus = '' or split_part(bus_key, '/', 2) = :bus)
              and (:connection = '' or connection = :connection)
            order by id limit :count""")
    List<TwinRow> search(
            String[] ids,
            String type,
            String area,
            String labels,
            String agent,
            String bus,
            String connection,
            String after,
            int count);
}
