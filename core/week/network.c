#include "core/week/network.h"

double network_transfer(const struct network *network, int flowgate, int hour, int from_point,
                        int to_point)
{
    if (network->set_count == 0 || from_point == NONE || to_point == NONE) {
        return 0;
    }
    const double *factor = network->sets[network->set_of_hour[hour]].factor + flowgate;
    size_t stride = (size_t)network->flowgate_count;
    return factor[(size_t)from_point * stride] - factor[(size_t)to_point * stride];
}

double network_response(const struct network *network, const struct week *week,
                        const struct resource *resource, int flowgate, int hour)
{
    return network_transfer(network, flowgate, hour, week->sources[resource->source].point,
                            week->participants[resource->participant].sink);
}

bool network_islanded(const struct network *network, int flowgate, int hour)
{
    return network->set_count > 0 && network->sets[network->set_of_hour[hour]].islanded[flowgate];
}

void network_free(struct network *network)
{
    for (int set = 0; set < network->set_count; set++) {
        free(network->sets[set].factor);
        free(network->sets[set].islanded);
    }
    for (int flowgate = 0; flowgate < network->flowgate_count; flowgate++) {
        free(network->lines[flowgate].monitored);
        free(network->lines[flowgate].contingent);
    }
    free(network->lines);
    free(network->sets);
    free(network->fixed_mw);
    *network = (struct network){0};
}
